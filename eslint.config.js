import js from "@eslint/js";
import globals from "globals";

// Safari on iOS 13.0 and Chrome 80 have ES2019. The type checker holds its built-ins, and these are the DOM's.
const NEWER_METHODS = ["replaceChildren", "requestSubmit", "checkVisibility", "showModal", "timeout", "throwIfAborted"];
const NEWER_GLOBALS = ["structuredClone", "requestIdleCallback", "ResizeObserver", "BroadcastChannel", "reportError"];

export default [
  js.configs.recommended,
  {
    files: ["templates/**"],
    languageOptions: { globals: globals.browser, ecmaVersion: 2019 },
    rules: {
      eqeqeq: "error",
      "no-sequences": ["error", { allowInParentheses: false }],
      "prefer-const": "error",
      "no-restricted-globals": ["error", ...NEWER_GLOBALS],
      "no-restricted-properties": [
        "error",
        ...[...NEWER_METHODS, "hasOwn", "replaceAll", "findLast"].map((property) => ({ property })),
      ],
      "no-restricted-syntax": [
        "error",
        { selector: "CallExpression[callee.property.name='at']", message: "Old phones lack `at`." },
        { selector: "Literal[regex.pattern=/\\(\\?<[=!]/]", message: "Old Safari has no look-behind." },
        { selector: "Literal[value=/:(is|where|has)\\(/]", message: "Old phones lack this selector." },
      ],
    },
  },
];
