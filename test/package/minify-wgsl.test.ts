import { expect, test } from 'vitest';
import { minifyWgsl, shortenGlobals } from '../../build/minify-wgsl';

test.each([
  ['keeps what other files see', 'struct S { size: u32, } const LIMIT = 1e-3;', 'struct S{size:u32,}const LIMIT=1e-3;'],
  ['keeps members', 'fn f(size: S) -> u32 { return size.size; }', 'fn f(a:S)->u32{return a.size;}'],
  ['keeps attributes', 'fn f(@builtin(position) position: vec4f) {}', 'fn f(@builtin(position)a:vec4f){}'],
  [
    'keeps operators apart',
    'const A = 1 - -B / *C; alias D = array<vec2<u32> >;',
    'const A=1- -B/ *C;alias D=array<vec2<u32> >;',
  ],
  ['shadows only after the statement', 'fn f() { let step = step(1, 2); g(step); }', 'fn f(){let a=step(1,2);g(a);}'],
  ['ends a name with its block', 'fn f() { { let frame = 1; } g(frame); }', 'fn f(){{let a=1;}g(frame);}'],
  [
    'ends a name with its loop',
    'fn f() { for (var n = 0; n < 2; n++) {} g(n); }',
    'fn f(){for(var a=0;a<2;a++){}g(n);}',
  ],
  ['takes no name that is in use', 'fn f(x: u32) { a(x); }', 'fn f(b:u32){a(b);}'],
])('the shader minifier %s', (_, source, minified) => expect(minifyWgsl(source)).toBe(minified));

test('global names are shortened, unless a pipeline or a script may ask for them', () => {
  const shader = `const OWN = 1;
const SHARED = 2;
override LEVEL = 3;
struct Spot { restPlace: vec2f, xy: f32 }
fn helpOut() {}
@compute @workgroup_size(8)
fn entryPoint() {}`;
  expect([...shortenGlobals(shader, 'SHARED + Aa')]).toEqual([
    ['OWN', 'Ab'],
    ['Spot', 'Ac'],
    ['restPlace', 'Ad'],
    ['helpOut', 'Ae'],
  ]);
});
