// The API report: a line for each member of each export. A type with no public name is spelt out
// where it is used, and parameters have no names, so only what a program can notice changes it.

import { ModifierFlags, SymbolFlags } from 'typescript/sync';
import {
  basesOf,
  isForeign,
  isForeignType,
  modifiersOf,
  nameOf,
  propertiesOf,
  withPublicTypes,
} from './public-types.mjs';

const sorted = (texts) => [...new Set(texts)].sort();

class TypePrinter {
  #checker;
  /** The public name of each exported symbol. */
  #names;
  /** The types that are being spelt out, to stop at a cycle. */
  #open = new Set();

  constructor(checker, names) {
    this.#checker = checker;
    this.#names = names;
  }

  /** A type by its public name, or else spelt out. */
  type(type) {
    const alias = type.getAliasSymbol();
    const aliasName =
      this.#names.get(alias) ?? (isForeign(alias) && !type.isMappedType() && alias.name);
    if (aliasName) return aliasName + this.#arguments(type.getAliasTypeArguments());
    if (type.isObjectType() && !type.isTupleType()) {
      const symbol = type.getSymbol();
      const name = this.#names.get(symbol) ?? (isForeignType(type) && symbol.name);
      if (name) return name + this.#arguments(this.#typeArguments(type));
    }
    if (this.#open.has(type) || this.#open.size > 12) return '…';
    this.#open.add(type);
    const text = this.#spell(type);
    this.#open.delete(type);
    return text;
  }

  /** The lines of an export's own type. */
  lines(name, type) {
    if (type.isUnionType())
      return sorted(type.getTypes().map((each) => `${name} | ${this.type(each)}`));
    if (!(type.isObjectType() || type.isIntersectionType()) || isForeignType(type)) {
      return [`${name} = ${this.#spell(type)}`];
    }
    const bases = basesOf(type).filter(
      (base) => this.#names.has(base.getSymbol()) || isForeignType(base),
    );
    const inherited = new Set(
      bases.flatMap((base) => base.getProperties()).map((each) => each.declarations[0]?.resolve()),
    );
    const own = propertiesOf(type).filter(
      (each) => !inherited.has(each.declarations[0]?.resolve() ?? each),
    );
    return [
      ...sorted(bases.map((base) => `${name} extends ${this.type(base)}`)),
      ...this.#members(type, own).map(
        (member) => `${name}${/^\w/.test(member) ? '.' : ''}${member}`,
      ),
    ];
  }

  #typeArguments(type) {
    if (!type.isTypeReference()) return [];
    const count = type.getTarget().getTypeParameters?.().length;
    return this.#checker.getTypeArguments(type).slice(0, count);
  }

  #arguments(types) {
    const list = types.map((each) => this.type(each)).join(', ');
    return list === '' || list === 'ArrayBufferLike' ? '' : `<${list}>`;
  }

  #spell(type) {
    const all = (types) => types.map((each) => this.type(each));
    if (type.isUnionType())
      return sorted(all(type.getTypes()))
        .join(' | ')
        .replace(/\bfalse( \|.*)? \| true\b/, 'boolean$1');
    if (type.isIntersectionType()) return sorted(all(type.getTypes())).join(' & ');
    if (type.isTupleType()) return `[${all(this.#checker.getTypeArguments(type)).join(', ')}]`;
    if (type.isObjectType() && isForeignType(type)) {
      return type.getSymbol().name + this.#arguments(this.#typeArguments(type));
    }
    if (type.isObjectType()) {
      const members = this.#members(type, propertiesOf(type));
      return members.length === 1 && members[0].startsWith('(')
        ? `(${members})`
        : `{ ${members.join('; ')} }`;
    }
    if (type.isIntrinsicType() || type.isLiteralType() || type.isTypeParameter()) {
      return this.#checker.typeToString(type);
    }
    return 'computed';
  }

  #signature(signature) {
    const parameters = signature.getParameters().map((parameter) => {
      const node = parameter.declarations[0]?.resolve();
      const type = this.#withoutUndefined(parameter, node?.questionToken);
      return `${node?.dotDotDotToken ? '...' : ''}${type}${node?.questionToken ? '?' : ''}`;
    });
    const result = signature.isConstruct ? '' : `: ${this.type(signature.getReturnType())}`;
    return `${signature.isConstruct ? ' new' : ''}(${parameters.join(', ')})${result}`;
  }

  #withoutUndefined(symbol, isOptional) {
    const type = this.#checker.getTypeOfSymbol(symbol);
    return (
      this.type(isOptional && type.isUnionType() ? type.getNonNullableType() : type) +
      (isOptional && type.isUnionType() && type.getTypes().includes(this.#checker.getNullType())
        ? ' | null'
        : '')
    );
  }

  #members(type, properties) {
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    return sorted([
      ...signatures.map((each) => this.#signature(each)),
      ...type.getIndexInfos().map(({ valueType }) => `[key]: ${this.type(valueType)}`),
      ...properties.flatMap((property) => {
        const isOptional = property.flags & SymbolFlags.Optional;
        const modifiers = modifiersOf(property);
        const notes = ['Protected', 'Abstract'].filter((flag) => modifiers & ModifierFlags[flag]);
        const start = `${nameOf(property)}${isOptional ? '?' : ''}`;
        const end = notes.length > 0 ? ` (${notes.join(', ').toLowerCase()})` : '';
        const own = this.#checker.getTypeOfSymbol(property).getNonNullableType();
        const isPlainFunction =
          !this.#names.has(own.getAliasSymbol() ?? own.getSymbol()) &&
          own.isObjectType() &&
          own.getProperties().length === 0;
        const overloads = isPlainFunction ? own.getCallSignatures() : [];
        if (overloads.length === 0)
          return `${start}: ${this.#withoutUndefined(property, isOptional)}${end}`;
        return overloads.map((each) => start + this.#signature(each) + end);
      }),
    ]);
  }
}

/** The report on the exports of `beamstore` in a built checkout. */
export const apiReport = (root) =>
  withPublicTypes(root, (checker, all) => {
    const modules = all.filter(({ isScoped }) => !isScoped);
    const names = new Map();
    for (const [name, symbol] of modules.flatMap(({ exports }) => [...exports])) {
      if (!names.has(symbol) || name === symbol.name) names.set(symbol, name);
    }
    const printer = new TypePrinter(checker, names);
    const shown = new Set();
    const describe = ([name, symbol]) => {
      if (names.get(symbol) !== name) return [`${name} = ${names.get(symbol)}`];
      if (shown.has(symbol)) return [name];
      shown.add(symbol);
      const value = symbol.flags & SymbolFlags.Value && checker.getTypeOfSymbol(symbol);
      const type = symbol.flags & SymbolFlags.Type && checker.getDeclaredTypeOfSymbol(symbol);
      const lines = [
        ...(value ? printer.lines(type ? `class ${name}` : name, value) : []),
        ...(type ? printer.lines(name, type) : []),
      ];
      return lines.length > 0 ? lines : [name];
    };
    const sections = modules.map(({ name, exports }) =>
      [`# ${name}`, ...[...exports].flatMap(describe)].join('\n'),
    );
    return `${sections.join('\n\n')}\n`;
  });
