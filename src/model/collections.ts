const [ZERO, NINE] = ["0", "9"].map((digit) => digit.charCodeAt(0));

function byCodeUnit(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function isDigitAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code >= ZERO && code <= NINE;
}

/** Where the run of digits, or of other characters, that begins at `start` ends. */
function endOfRun(text: string, start: number): number {
  const isNumber = isDigitAt(text, start);
  let end = start + 1;
  while (end < text.length && isDigitAt(text, end) === isNumber) end++;
  return end;
}

function withoutLeadingZeros(digits: string): string {
  return digits.charCodeAt(0) === ZERO ? digits.replace(/^0+/, "") : digits;
}

function compareRuns(a: string, b: string): number {
  if (!isDigitAt(a, 0) || !isDigitAt(b, 0)) return byCodeUnit(a, b);
  const left = withoutLeadingZeros(a);
  const right = withoutLeadingZeros(b);
  return left.length - right.length || byCodeUnit(left, right);
}

/** Puts `esx2` before `esx10`. It is a total order, and the same in every locale. */
export function naturalOrder(a: string, b: string): number {
  if (a === b) return 0;
  // The runs that both begin with decide nothing.
  let left = 0;
  while (a.charCodeAt(left) === b.charCodeAt(left)) left++;
  while (left > 0 && isDigitAt(a, left - 1)) left--;
  if (left > 0 && isDigitAt(a, left) !== isDigitAt(b, left)) left = 0;
  let right = left;
  while (left < a.length && right < b.length) {
    const order = compareRuns(
      a.slice(left, (left = endOfRun(a, left))),
      b.slice(right, (right = endOfRun(b, right))),
    );
    if (order !== 0) return order;
  }
  return a.length - left - (b.length - right) || byCodeUnit(a, b);
}

export function byName(a: { name: string }, b: { name: string }): number {
  return naturalOrder(a.name, b.name);
}

export function indexByName<Item extends { name: string }>(
  items: Iterable<Item>,
): Map<string, Item> {
  const index = new Map<string, Item>();
  for (const item of items) index.set(item.name, item);
  return index;
}

export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const list: readonly Item[] = Array.isArray(items) ? items : [...items];
  const groups = new Map<Key, Item[]>();
  const keys = list.map((item) => keyOf(item));
  // Like items mostly come together. A run of them takes one look-up, and makes a list with no room
  // to spare.
  for (let start = 0, end = 1; start < list.length; start = end++) {
    while (end < list.length && keys[end] === keys[start]) end++;
    const group = groups.get(keys[start]);
    if (!group) groups.set(keys[start], list.slice(start, end));
    else for (let at = start; at < end; at++) group.push(list[at]);
  }
  return groups;
}

export function sumBy<Item>(items: Iterable<Item>, amountOf: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += amountOf(item);
  return sum;
}

export function isSameList<Item>(some: readonly Item[], others: readonly Item[]): boolean {
  return some.length === others.length && some.every((item, index) => item === others[index]);
}

/**
 * Compares plain values, lists and sets of fields, several times as fast as `isDeepStrictEqual`.
 */
export function isSameData(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return false;
  if (Array.isArray(one) || Array.isArray(other)) {
    if (!Array.isArray(one) || !Array.isArray(other) || one.length !== other.length) return false;
    for (let at = 0; at < one.length; at++) if (!isSameData(one[at], other[at])) return false;
    return true;
  }
  const some = one as Record<string, unknown>;
  const others = other as Record<string, unknown>;
  let fields = 0;
  for (const field in some) {
    if (!(field in others) || !isSameData(some[field], others[field])) return false;
    fields++;
  }
  return fields === Object.keys(others).length;
}

/** The fields that have a value, in the same order. */
export function definedIn<Fields extends object>(fields: Fields): Fields {
  const defined = {} as Fields;
  for (const field in fields) if (fields[field] !== undefined) defined[field] = fields[field];
  return defined;
}

/** `[0, 1, …, count − 1]`. */
export function upTo(count: number): number[] {
  const numbers: number[] = [];
  while (numbers.length + 1 <= count) numbers.push(numbers.length);
  return numbers;
}

export function without(names: Iterable<string>, ...lists: Iterable<string>[]): Set<string> {
  const rest = new Set(names);
  for (const list of lists) for (const name of list) rest.delete(name);
  return rest;
}
