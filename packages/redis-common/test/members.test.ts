import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromMember, toLexRange, toMember } from '../src/members.js';

const edgy = fc.constantFrom(0x00, 0x01, 0x02, 0xbf, 0xc0, 0xc1, 0xc2, 0xff);
const bytes = fc
  .oneof(fc.array(edgy, { maxLength: 4 }), fc.uint8Array())
  .map((list) => Buffer.from(list));
const check = (property) => fc.assert(property, { numRuns: 3000 });

describe('the member of a map entry', () => {
  it('is laid out as documented', () => {
    const member = toMember(Buffer.from('0061bfc0c1ff', 'hex'), Buffer.from('00c1', 'hex'));
    expect(member.toString('hex')).toBe('0162c0c101c102ff0000c1');
  });

  it('gives back its field and value', () => {
    check(
      fc.property(bytes, bytes, (field, value) => {
        expect(fromMember(toMember(field, value))).toEqual({ field, value });
      }),
    );
  });

  it('sorts by field, whatever the values', () => {
    check(
      fc.property(bytes, bytes, bytes, bytes, (a, b, x, y) => {
        fc.pre(!a.equals(b));
        expect(toMember(a, x).compare(toMember(b, y))).toBe(a.compare(b));
      }),
    );
  });

  it('lies in a lex range exactly when its field lies in the span', () => {
    check(
      fc.property(bytes, bytes, bytes, bytes, (field, value, start, end) => {
        const member = toMember(field, value);
        const [min, max] = toLexRange({ start, end }).map((bound) => bound.subarray(1));
        expect(member.compare(min) >= 0).toBe(field.compare(start) >= 0);
        expect(member.compare(max) < 0).toBe(field.compare(end) < 0);
      }),
    );
  });
});
