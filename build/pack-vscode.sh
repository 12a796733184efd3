#!/usr/bin/env bash
# Checks the VS Code extension and packs it as artifacts/packages/pointmap.vsix. Needs Node.js 20.19 or later.
set -euo pipefail
cd "$(dirname "$0")/../src/vscode"

npm ci --no-audit --no-fund --loglevel=error
npm run --silent check
npm run --silent test
npm run --silent package
