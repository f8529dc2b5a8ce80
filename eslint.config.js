import js from "@eslint/js";
import typescript from "typescript-eslint";

const workerGlobals = ["self", "caches", "fetch", "AbortController", "Request", "Response", "TransformStream", "URL", "setTimeout", "clearTimeout"];
const pageGlobals = ["window", "document", "location", "WebAssembly", "MutationObserver", "Node", "Element", "CharacterData"];
const generatedGlobals = ["FILES", "RELEASE"];

export default typescript.config(
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/no-floating-promises": "error" },
  },
  {
    files: ["assets/*.js"],
    languageOptions: {
      globals: Object.fromEntries([...workerGlobals, ...pageGlobals, ...generatedGlobals].map((name) => [name, "readonly"])),
    },
  },
  // ES5 must name what it catches.
  { files: ["assets/guard.js"], rules: { "@typescript-eslint/no-unused-vars": ["error", { caughtErrors: "none" }] } },
);
