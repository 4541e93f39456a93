/** Changes to someone else's element, all of which `end` takes back. Listeners join in through `signal`. */
export class Loan {
  readonly #controller = new AbortController();
  readonly #undo: (() => void)[] = [];
  /** By property, its value before the loan, and the loan's as the browser spells it. */
  readonly #styles = new Map<string, { before: string; lent: string }>();
  readonly signal = this.#controller.signal;

  constructor(private readonly element: HTMLElement) {}

  /** For an attribute that the element does not have. */
  setAttribute(name: string, value: string): void {
    this.element.setAttribute(name, value);
    this.onEnd(() => this.element.getAttribute(name) === value && this.element.removeAttribute(name));
  }

  /** The style comes back if the owner wipes it, as templates that write the whole attribute do. A value of theirs stays. */
  setStyle(property: string, value: string): void {
    const { style } = this.element;
    if (this.#styles.size === 0) this.#keepStyles();
    const before = this.#styles.get(property)?.before ?? style.getPropertyValue(property);
    style.setProperty(property, value);
    this.#styles.set(property, { before, lent: style.getPropertyValue(property) });
  }

  onEnd(undo: () => void): void {
    this.#undo.push(undo);
  }

  end(): void {
    this.#controller.abort();
    for (const undo of this.#undo.splice(0).reverse()) undo();
  }

  #keepStyles(): void {
    const { element } = this;
    const { style } = element;
    const observer = new MutationObserver(() => {
      for (const [property, { lent }] of this.#styles) {
        if (lent && !style.getPropertyValue(property)) style.setProperty(property, lent);
      }
    });
    observer.observe(element, { attributeFilter: ['style'] });
    this.onEnd(() => {
      observer.disconnect();
      for (const [property, { before, lent }] of this.#styles) {
        if (style.getPropertyValue(property) === lent) style.setProperty(property, before);
      }
      if (element.getAttribute('style') === '') element.removeAttribute('style');
    });
  }
}
