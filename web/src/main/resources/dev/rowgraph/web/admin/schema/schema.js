import { chooseLabel } from './labels.js';

/** @typedef {Record<string, any>} Row */

/**
 * An attribute as the API describes it. The parts of an embedded value are attributes of their own here.
 * @typedef {object} Attribute
 * @property {string} name with a dot before each part
 * @property {string} caption
 * @property {string} type
 * @property {string} [elementType]
 * @property {string} [comment]
 * @property {boolean} required
 * @property {boolean} nullable
 * @property {boolean} insertable
 * @property {boolean} updatable
 * @property {boolean} [hasDefault]
 * @property {boolean} [generated]
 * @property {boolean} [version]
 * @property {boolean} [lazy]
 * @property {boolean} [searchable]
 * @property {boolean} [transient]
 * @property {boolean} [derived]
 * @property {number} [maxLength]
 * @property {number} [scale]
 * @property {unknown[]} [values]
 * @property {Attribute[]} [parts]
 */

/** The types that the caller may see, linked to each other. */
export class Schema {
  /** @param {{types: any[], limits: Record<string, number>}} description */
  constructor(description) {
    this.limits = description.limits;
    this.types = description.types.map((json) => new Type(this, json));
    const byName = new Map(this.types.map((type) => [type.name, type]));
    this.types.forEach((type, index) => {
      for (const json of description.types[index].relations) {
        const target = byName.get(json.target);
        if (target) type.relations.push(new Relation(type, target, json));
      }
    });
    this.types.forEach((type) => (type.label = chooseLabel(type)));
    this.types.sort((a, b) => a.caption.localeCompare(b.caption, 'en', { numeric: true }));
  }

  /** @param {string} text words that must each occur in a type's name or caption */
  matching(text) {
    const words = text.toLowerCase().split(/\s+/);
    return this.types.filter((type) =>
      words.every((word) => `${type.name} ${type.caption}`.toLowerCase().includes(word)),
    );
  }
}

export class Type {
  /** @type {Relation[]} */
  relations = [];
  /**
   * The attributes that tell people which row this is.
   * @type {Attribute[]}
   */
  label = [];
  /** @type {string[]} */
  #operations;

  /**
   * @param {Schema} schema
   * @param {any} json
   */
  constructor(schema, json) {
    this.schema = schema;
    /** @type {string} */
    this.name = json.name;
    /** @type {string} */
    this.caption = json.caption;
    /** @type {string | undefined} */
    this.comment = json.comment;
    /** @type {string | undefined} the label as the server declares it, with `{attribute}` for each value */
    this.labelPattern = json.label;
    this.attributes = leaves(json.attributes);
    this.key = this.#named(json.key);
    /** @type {Attribute[][]} */
    this.uniqueKeys = (json.uniqueKeys ?? []).map((/** @type {string[]} */ names) => this.#named(names));
    this.#operations = json.operations;
  }

  /** @param {string[]} names */
  #named(names) {
    return names.flatMap((name) => this.attributes.filter((each) => `${each.name}.`.startsWith(`${name}.`)));
  }

  /** @param {'insert' | 'update' | 'delete'} operation */
  can(operation) {
    const needsKey = operation === 'update' || operation === 'delete';
    return this.#operations.includes(operation) && (!needsKey || this.key.length > 0);
  }

  /** @param {string} name */
  attribute(name) {
    return this.attributes.find((each) => each.name === name);
  }

  /** @param {string | undefined} name */
  relation(name) {
    return this.relations.find((each) => each.name === name);
  }

  /** The relations to parents that can be shown and picked as rows. */
  get references() {
    return this.relations.filter((each) => each.owning && each.columns.length && each.target.key.length);
  }

  /** The relations to rows that refer to this type's, directly or through a junction. */
  get collections() {
    return this.relations.filter((each) => !each.owning);
  }

  get searchable() {
    return this.attributes.some((each) => each.searchable || (each.type === 'text' && isColumn(each)));
  }

  /** The caption within a sentence. */
  get noun() {
    return inSentence(this.caption);
  }
}

export class Relation {
  /** @type {string | undefined} */
  #inverse;

  /**
   * @param {Type} source
   * @param {Type} target
   * @param {any} json
   */
  constructor(source, target, json) {
    this.source = source;
    this.target = target;
    /** @type {string} */
    this.name = json.name;
    /** @type {string} */
    this.caption = json.name.endsWith('Ref') ? json.caption.replace(/ ref$/i, '') : json.caption;
    this.toMany = json.kind === 'to-many';
    this.owning = Boolean(json.owning) && !json.junction;
    this.soft = Boolean(json.soft);
    /** @type {string | undefined} */
    this.onDelete = json.onDelete;
    /** @type {{type?: string, link: boolean, unlink: boolean} | undefined} */
    this.junction = json.junction;
    /** The source's attributes that make the link. */
    this.columns = Object.keys(json.columns ?? {}).flatMap((name) => source.attribute(name) ?? []);
    this.#inverse = json.inverse;
  }

  /** @returns {Relation | undefined} */
  get inverse() {
    return this.target.relation(this.#inverse);
  }

  /** Whether it leads to the rows of a junction that another relation of the source passes through. */
  get entersJunction() {
    return this.source.relations.some((each) => each.junction?.type === this.target.name);
  }
}

/**
 * Whether the database holds the attribute, so that it can filter and sort by it.
 * @param {Attribute} attribute
 */
export const isColumn = (attribute) => !attribute.derived && !attribute.transient;

/** @param {Attribute} attribute */
export const isNumeric = (attribute) =>
  ['integer', 'long', 'big-integer', 'decimal', 'float', 'double'].includes(attribute.type);

/** @param {string} caption */
export const inSentence = (caption) => caption.replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());

/** @type {(attributes: Attribute[], holder?: Attribute) => Attribute[]} */
function leaves(attributes, holder) {
  return attributes.flatMap((each) => {
    const attribute = holder
      ? { ...each, name: `${holder.name}.${each.name}`, caption: `${holder.caption} ${inSentence(each.caption)}` }
      : each;
    return attribute.type === 'embedded' ? leaves(attribute.parts ?? [], attribute) : [attribute];
  });
}
