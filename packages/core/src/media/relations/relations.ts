import { checkArray, checkCount, checkOptions } from '../../arguments.js';
import { BeamstoreError, invalid, show } from '../../errors.js';
import { Catalogue } from '../catalogue/catalogue.js';
import { checkName } from '../catalogue/layout.js';
import { checkRendition, checkTransformation, sourcesOf, targetsOf } from './derivation.js';
import { RelationGraph } from './graph.js';
import { GraphEdit } from './graph-edit.js';
import { addMaker } from './rules.js';
import { routesOf } from './stream-map.js';
import type {
  DepthOption,
  Derivation,
  LineageOptions,
  RelationsOptions,
  Relative,
  Rendition,
  Route,
  Transformation,
} from './types.js';
import { equivalentsOf, lineageOf } from './walks.js';

const checkDepth = (depth: number) => (depth === Infinity ? depth : checkCount(depth, 'depth'));

/**
 * What items have to do with each other. Each change checks its rules and is made in one step, also
 * between processes: items exist, an item has at most one maker, and none is made from itself.
 *
 * @example
 * ```ts
 * const relations = new Relations({ driver });
 * await relations.addRendition({ source: 'master', target: 'proxy' });
 * ```
 * @throws `MISSING_CAPABILITY` for a driver that a `MediaStore` would refuse.
 */
export class Relations {
  readonly #catalogue: Catalogue;

  constructor(options: RelationsOptions) {
    const { driver, prefix } = checkOptions(options, ['driver', 'prefix'], 'Relations');
    this.#catalogue = new Catalogue(driver, prefix, 'Relations');
  }

  /**
   * Records that two items hold the same media, byte for byte. Says whether that is new.
   *
   * @example
   * ```ts
   * await relations.addEquivalent('news', 'news-copy');
   * ```
   * @throws `ITEM_NOT_FOUND`, or `INVALID_RELATION` if both are one item.
   */
  addEquivalent(a: string, b: string): Promise<boolean> {
    return this.#edit(async (edit) => {
      await Promise.all([edit.require(a), edit.require(b)]);
      if (a === b)
        throw new BeamstoreError(
          'INVALID_RELATION',
          `${show(a)} needs no equivalence with itself.`,
        );
      const isNew = !(await edit.areEquivalent(a, b));
      if (isNew) await edit.setEquivalent(a, b, true);
      return isNew;
    });
  }

  /** Removes an equivalence that was recorded between just these two. Says whether there was one. */
  removeEquivalent(a: string, b: string): Promise<boolean> {
    return this.#edit(async (edit) => {
      await Promise.all([edit.lookUp(a), edit.lookUp(b)]);
      const existed = await edit.areEquivalent(a, b);
      if (existed) await edit.setEquivalent(a, b, false);
      return existed;
    });
  }

  /** An item's equivalents, nearest first. The default `depth` is 1. */
  async equivalents(name: string, options: DepthOption = {}): Promise<string[]> {
    const { depth = 1 } = checkOptions(options, ['depth'], 'equivalents');
    return equivalentsOf(await this.#graphAt(name), name, checkDepth(depth));
  }

  /**
   * Records a rendition, and says whether it is new. If it is not, it takes this stream map.
   *
   * @example
   * ```ts
   * const streamMap = { video: 'video', audio: ['audio_0[0]', 'audio_1[0]'] };
   * await relations.addRendition({ source: 'master', target: 'proxy', streamMap });
   * ```
   * @throws `ITEM_NOT_FOUND`, `INVALID_STREAM_MAP`, `MAKER_EXISTS` or `RELATION_LOOP`.
   */
  async addRendition(rendition: Rendition): Promise<boolean> {
    const maker = checkRendition(rendition);
    return this.#edit(async (edit) => {
      const [source, target] = await Promise.all([
        edit.require(maker.source),
        edit.require(maker.target),
      ]);
      routesOf(source, target, maker.streamMap);
      if (!(await this.#dropRendition(edit, maker.source, maker.target))) {
        await addMaker(edit, maker);
        return true;
      }
      await edit.setMaker(maker, true);
      return false;
    });
  }

  /** Removes a rendition, and gives it, or `undefined` if there was none. */
  removeRendition(source: string, target: string): Promise<Rendition | undefined> {
    return this.#edit(async (edit) => {
      await edit.lookUp(target);
      return this.#dropRendition(edit, checkName(source), target);
    });
  }

  /** The channel-by-channel meaning of a rendition's stream map, with the formats as they are now. */
  async resolveStreamMap(target: string): Promise<Route[]> {
    const maker = await this.makerOf(target);
    if (maker?.kind !== 'rendition')
      throw new BeamstoreError('RELATION_NOT_FOUND', `${show(target)} is not a rendition.`);
    const items = await Promise.all([
      this.#catalogue.open(maker.source),
      this.#catalogue.open(target),
    ]);
    return routesOf(...items, maker.streamMap);
  }

  /**
   * Records a transformation. To change one, remove it first.
   *
   * @example
   * ```ts
   * const recipe = 'overlay=10:10';
   * await relations.addTransformation({ sources: ['news', 'logo'], targets: ['branded'], recipe });
   * ```
   * @throws `ITEM_NOT_FOUND`, `INVALID_RELATION`, `MAKER_EXISTS` or `RELATION_LOOP`.
   */
  async addTransformation(transformation: Transformation): Promise<void> {
    const maker = checkTransformation(transformation);
    await this.#edit(async (edit) => {
      await Promise.all(
        [...sourcesOf(maker), ...targetsOf(maker)].map((name) => edit.require(name)),
      );
      await addMaker(edit, maker);
    });
  }

  /** Removes the transformation of one target, or of exactly these. Gives it, if there was one. */
  removeTransformation(targets: string | readonly string[]): Promise<Transformation | undefined> {
    return this.#edit(async (edit) => {
      const names = new Set(
        typeof targets === 'string' ? [targets] : checkArray(targets, 'targets'),
      );
      const [first = ''] = names;
      await edit.lookUp(first);
      await edit.relyOn([first]);
      const maker = await edit.graph.makerOf(first);
      if (maker?.kind !== 'transformation') return undefined;
      const exact =
        names.size === maker.targets.length && maker.targets.every((name) => names.has(name));
      if (names.size > 1 && !exact) return undefined;
      await edit.setMaker(maker, false);
      return maker;
    });
  }

  /** The rendition or transformation that makes an item, or `undefined` for an original. */
  async makerOf(name: string): Promise<Derivation | undefined> {
    return (await this.#graphAt(name)).makerOf(name);
  }

  /** The renditions and transformations that have an item as a source. */
  async usesOf(name: string): Promise<Derivation[]> {
    return (await this.#graphAt(name)).usesOf(name);
  }

  /**
   * Everything upstream or downstream of an item. Each comes after those it is made from.
   *
   * @example
   * ```ts
   * for (const { name, depth } of await relations.lineage('branded')) console.log(depth, name);
   * ```
   * @throws `ITEM_NOT_FOUND`.
   */
  async lineage(name: string, options: LineageOptions = {}): Promise<Relative[]> {
    const {
      direction = 'upstream',
      depth = Infinity,
      kind,
    } = checkOptions(options, ['direction', 'depth', 'kind'], 'lineage');
    if (direction !== 'upstream' && direction !== 'downstream')
      throw invalid('direction', `'upstream' or 'downstream'`, direction);
    if (![undefined, 'rendition', 'transformation'].includes(kind))
      throw invalid('kind', `'rendition' or 'transformation'`, kind);
    return lineageOf(await this.#graphAt(name), name, {
      direction,
      depth: checkDepth(depth),
      kind,
    });
  }

  async #dropRendition(
    edit: GraphEdit,
    source: string,
    target: string,
  ): Promise<Rendition | undefined> {
    await edit.relyOn([target]);
    const maker = await edit.graph.makerOf(target);
    if (maker?.kind !== 'rendition' || maker.source !== source) return undefined;
    await edit.setMaker(maker, false);
    return maker;
  }

  #edit<T>(editor: (edit: GraphEdit) => Promise<T>): Promise<T> {
    return GraphEdit.apply(this.#catalogue, editor);
  }

  async #graphAt(name: string): Promise<RelationGraph> {
    await this.#catalogue.open(name);
    return new RelationGraph(this.#catalogue);
  }
}
