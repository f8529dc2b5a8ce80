import js from "@eslint/js";
import typescript from "typescript-eslint";

const workerGlobals = ["self", "caches", "fetch", "AbortSignal", "Request"];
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
      globals: Object.fromEntries([...workerGlobals, ...generatedGlobals].map((name) => [name, "readonly"])),
    },
  },
);
