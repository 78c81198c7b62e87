import type { Guard } from '../../contract/commit.js';
import { show } from '../../errors.js';
import type { Catalogue } from '../catalogue/catalogue.js';
import { decodeListing } from '../catalogue/catalogue.js';
import { type CatalogueItem, decodeItem } from '../catalogue/item.js';
import { nameField } from '../catalogue/layout.js';
import { checkFormat, decodeFormat } from '../format.js';
import type { Findings } from './report.js';

const PAGE = 1000;

export async function listedNames(catalogue: Catalogue): Promise<string[]> {
  const names: string[] = [];
  for (let page = await catalogue.list(undefined, 0, PAGE); page.length > 0; ) {
    names.push(...page);
    page = await catalogue.list(page.at(-1), 0, PAGE);
  }
  return names;
}

/** Without its place among the segmented items, nothing keeps the store from changing its archive. */
async function verifySegmentedEntry(
  { layout }: Catalogue,
  findings: Findings,
  { id, name }: CatalogueItem,
  isNamed: Guard,
): Promise<void> {
  const at = layout.segmentedItem(id);
  const message = `${show(name)} is missing from the list of the items that have segments.`;
  await findings.addIfStill(
    { kind: 'catalogue', name, message },
    {
      guards: [isNamed, { ...at, is: 'absent' }],
      writes: [{ type: 'put', ...at, value: Buffer.of(1) }],
    },
  );
}

/**
 * A name has three records: its entry, its format and its place in the list. Two of them say which
 * partition it leads to. Gives the item, as it is or as it would be once mended.
 */
export async function verifyName(
  catalogue: Catalogue,
  findings: Findings,
  name: string,
): Promise<CatalogueItem | undefined> {
  const { driver, layout } = catalogue;
  const listing = { key: layout.names, field: nameField(name) };
  for (;;) {
    const [{ item, guard }, format, listed] = await Promise.all([
      catalogue.lookUp(name),
      driver.get(layout.of('format', name)),
      driver.entry(listing.key, listing.field),
    ]);
    const guards: Guard[] = [
      guard,
      { key: layout.of('format', name), is: format ?? 'absent' },
      { ...listing, is: listed ?? 'absent' },
    ];
    const whole = item?.hasFormat ? format && listed : !format && !listed;
    if (whole && item?.segmented) await verifySegmentedEntry(catalogue, findings, item, guard);
    if (whole) return item;

    const id = item?.id ?? (listed && decodeListing(listed)[1]);
    const naming = format
      ? checkFormat(decodeFormat(name, format))
      : { name, bytes: null, streams: null };
    const segmented = id ? (item?.segmented ?? (await catalogue.isSegmented(id)).segmented) : false;
    const renaming = id ? catalogue.naming(id, naming, segmented) : [];
    const outcome = !id
      ? 'has lost its elements, and only its format is left'
      : format
        ? 'has lost one of the records of its name'
        : 'has lost its format. Its elements come back when a format is stored for it';
    const problem = { kind: 'catalogue', name, message: `${show(name)} ${outcome}.` } as const;
    if (
      await findings.addIfStill(problem, {
        guards,
        writes: [...catalogue.unnaming(name), ...renaming],
      })
    ) {
      const [entry] = renaming;
      return entry?.type === 'set' ? decodeItem(layout, name, Buffer.from(entry.value)) : undefined;
    }
  }
}
