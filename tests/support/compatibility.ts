// Finds what a style, a script or a wasm module uses that the oldest supported browsers lack, by MDN's data.
import { createRequire } from "node:module";
import type { CompatData, Identifier } from "@mdn/browser-compat-data";
import { Linter } from "eslint";
import postcss, { type Node } from "postcss";

export const OLDEST = { safari: 16, safari_ios: 16, chrome: 108, edge: 108, firefox: 121 } as const;

const mdn: CompatData = createRequire(import.meta.url)("@mdn/browser-compat-data");

type Feature = Identifier | undefined;

/** Whether one of the oldest browsers lacks it, or has it only by another name or behind a flag. */
function isTooNew(feature: Feature): boolean {
  const support = feature?.__compat?.support;
  if (!support) return false;
  return (Object.keys(OLDEST) as (keyof typeof OLDEST)[]).some(
    (browser) =>
      ![support[browser] ?? []].flat().some(
        ({ version_added, prefix, alternative_name, flags }) =>
          !prefix && !alternative_name && !flags && parseFloat(String(version_added).replace("≤", "")) <= OLDEST[browser],
      ),
  );
}

/** The features down to this depth, by name. */
function byName(roots: Identifier[], depth: number, found = new Map<string, Identifier[]>()): Map<string, Identifier[]> {
  for (const [name, feature] of roots.flatMap((root) => Object.entries(root) as [string, Identifier][])) {
    if (name === "__compat") continue;
    const key = name.replace(/_static$/, "");
    found.set(key, [...(found.get(key) ?? []), feature]);
    if (depth > 1) byName([feature], depth - 1, found);
  }
  return found;
}

/** A name alone does not say whose it is, so it counts only if all that bear it are too new. */
const areTooNew = (features: Identifier[] | undefined) => features?.every(isTooNew) ?? false;
const words = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

/** What is inside `@supports`, has a vendor's prefix, or stands beside its prefixed twin, is let through. */
export function tooNewInStyle(text: string): string[] {
  const { properties, selectors, types, "at-rules": atRules } = mdn.css;
  const functions = byName([types], 3);
  const found = new Set<string>();
  const note = (name: string, isNew: boolean) => isNew && found.add(name);
  const isInside = (node: Node, test: (outer: Node) => boolean): boolean => !!node.parent && (test(node.parent as Node) || isInside(node.parent as Node, test));

  postcss.parse(text).walk((node) => {
    if (isInside(node, (outer) => outer instanceof postcss.AtRule && outer.name === "supports")) return;
    if (node.type === "rule" || node.type === "atrule") note("nesting", isInside(node, (outer) => outer.type === "rule"));
    if (node.type === "rule") {
      for (const name of words(node.selector, /:([a-z][\w-]*)/g)) note(`:${name}`, isTooNew(selectors[name]));
      note(":nth-child(of)", /:nth-[\w-]+\([^)]* of /.test(node.selector));
    } else if (node.type === "atrule") {
      note(`@${node.name}`, isTooNew(atRules[node.name]));
      if (node.name !== "media") return;
      note("@media ranges", /[<>=]/.test(node.params));
      for (const name of words(node.params, /\((?:min-|max-)?([\w-]+)/g)) note(`@media ${name}`, isTooNew(atRules.media[name]));
    } else if (node.type === "decl" && !node.prop.startsWith("-webkit-")) {
      const { prop, value } = node;
      if (node.parent?.some((twin) => twin.type === "decl" && twin.prop === `-webkit-${prop}`)) return;
      // Phones have no cursor.
      if (prop === "cursor") return;
      const property: Feature = properties[prop];
      note(prop, isTooNew(property));
      for (const word of words(value, /(?<![\w-])([a-z][\w-]*)(?![\w(-])/g)) note(`${prop}: ${word}`, !isTooNew(property) && isTooNew(property?.[word]));
      for (const name of words(value, /([a-z][\w-]*)\(/g)) note(`${name}()`, areTooNew(functions.get(name)));
      for (const unit of words(value, /(?<![\w#-])[\d.]+([a-z]+)/g)) note(unit, isTooNew(types.length[unit]));
      note("relative colours", /\(from /.test(value));
      note("text-decoration as a shorthand", prop === "text-decoration" && value.includes(" "));
    }
  });
  return [...found];
}

const interfaces = [mdn.api, mdn.javascript.builtins];

export function tooNewInScript(text: string, ecmaVersion: 5 | 2021 = 2021): string[] {
  const sourceType = ecmaVersion === 5 ? "script" : "module";
  const linter = new Linter();
  const errors = linter.verify(text, { languageOptions: { ecmaVersion, sourceType } }).filter(({ fatal }) => fatal);
  if (errors.length) return errors.map(({ message }) => message);

  const globals = byName(interfaces, 1);
  const members = byName(interfaces.flatMap((group) => Object.values(group) as Identifier[]), 1);
  const found = new Set<string>();
  const { tokens } = linter.getSourceCode().ast;
  tokens.forEach(({ type, value }, index) => {
    if (type === "RegularExpression" && /\(\?<[=!]/.test(value)) found.add("lookbehind");
    if (type !== "Identifier") return;
    if (![".", "?."].includes(tokens[index - 1]?.value)) {
      if (/^[A-Z]/.test(value) && areTooNew(globals.get(value))) found.add(value);
      return;
    }
    const owners = globals.get(tokens[index - 2].value);
    const isOfWindow = !owners && globals.has(value);
    if (areTooNew((isOfWindow ? globals : owners ? byName(owners, 1) : members).get(value))) found.add(`.${value}`);
  });
  return [...found];
}

/** LLVM's names for the wasm features that all the oldest browsers have. */
const WASM_FEATURES = ["bulk-memory", "bulk-memory-opt", "call-indirect-overlong", "multivalue", "mutable-globals", "nontrapping-fptoint", "reference-types", "sign-ext"];

/** By the list of features that the compiler leaves in a module. */
export function tooNewInWasm(bytes: Uint8Array<ArrayBuffer>): string[] {
  const [section] = WebAssembly.Module.customSections(new WebAssembly.Module(bytes), "target_features");
  if (!section) return ["no list of features"];
  return words(Buffer.from(section).toString("latin1"), /\+.([a-z][a-z\d-]+)/gs).filter((name) => !WASM_FEATURES.includes(name));
}
