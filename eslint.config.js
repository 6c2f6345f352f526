import js from "@eslint/js";
import figmaPlugins from "@figma/eslint-plugin-figma-plugins";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of shared/ by stage. Each imports only those before it. */
const STAGES = [
  "geometry",
  "numeric",
  "merge",
  "path",
  "bound",
  "modes",
  "fairing",
  "graph",
  "scene",
  "source",
  "topology",
  "network",
  "live-corners",
  "tidy",
  "strokes",
  "job",
  "svg",
];
const laterStages = STAGES.slice(0, -1).map((stage, i) => ({
  target: `shared/${stage}`,
  from: STAGES.slice(i + 1).map((later) => `shared/${later}`),
  message: `The order of the stages is ${STAGES.join(", ")}.`,
}));
const SOURCE_ENDINGS = [".ts", ".tsx"];

export default defineConfig(
  { ignores: ["dist", "release", "out"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: "error" } },
  {
    files: ["shared/**/*.ts", "plugin/**/*.ts", "ui/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": SOURCE_ENDINGS,
      "import-x/resolver-next": [createNodeResolver({ extensions: SOURCE_ENDINGS })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true, includeTypes: true }],
      "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones: laterStages }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
    },
  },
  {
    files: ["shared/**/*.ts", "plugin/**/*.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "ForOfStatement > YieldExpression.right, ForOfStatement > .right YieldExpression",
          message: "QuickJS cannot compile a yield in the head of a for-of loop. Put the list in a constant first.",
        },
      ],
    },
  },
  {
    files: ["plugin/**/*.ts"],
    plugins: { "@figma/figma-plugins": figmaPlugins },
    rules: figmaPlugins.configs.recommended.rules,
  },
  {
    files: ["playground/**", "scripts/**", "support/**", "test/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    ignores: ["test/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^[./]+/test/", message: "What scripts and tests share belongs in support/." }] },
      ],
    },
  },
);
