/** Changes to someone else's element, all of which `end` takes back. Listeners join in through `signal`. */
export class Loan {
  readonly #controller = new AbortController();
  readonly #undo: (() => void)[] = [];
  readonly #styled = new Set<string>();
  readonly signal = this.#controller.signal;

  constructor(private readonly element: HTMLElement) {}

  /** For an attribute that the element does not have. */
  setAttribute(name: string, value: string): void {
    this.element.setAttribute(name, value);
    this.onEnd(() => this.element.removeAttribute(name));
  }

  setStyle(property: string, value: string): void {
    const { style } = this.element;
    const before = style.getPropertyValue(property);
    style.setProperty(property, value);
    if (this.#styled.has(property)) return;
    this.#styled.add(property);
    this.onEnd(() => {
      style.setProperty(property, before);
      if (this.element.getAttribute('style') === '') this.element.removeAttribute('style');
    });
  }

  onEnd(undo: () => void): void {
    this.#undo.push(undo);
  }

  end(): void {
    this.#controller.abort();
    for (const undo of this.#undo.splice(0).reverse()) undo();
  }
}
