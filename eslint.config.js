import js from "@eslint/js";
import figmaPlugins from "@figma/eslint-plugin-figma-plugins";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "release", "out"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: "error" } },
  {
    files: ["shared/**/*.ts", "plugin/**/*.ts", "ui/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
    },
  },
  {
    files: ["plugin/**/*.ts"],
    plugins: { "@figma/figma-plugins": figmaPlugins },
    rules: figmaPlugins.configs.recommended.rules,
  },
  { files: ["scripts/**", "test/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
);
