#!/bin/sh
# Checks what Maven does not: the shell scripts, and the layout, lint and types of the report's
# JavaScript and CSS. Needs ShellCheck and Node.js. With --write, mends the layout first.
set -eu
cd "$(dirname "$0")/../.."
page=src/main/resources/dev/wildset/report

shellcheck --external-sources wildset benchmark .ci/run src/build/*.sh
npx --yes @biomejs/biome@2.6.9 check --config-path=src/build/biome.json --error-on-warnings "$@" \
  "$page"/*.js "$page"/*.css "$page"/*.ts
npx --yes --package=typescript@7.0.2 tsc --noEmit --allowJs --checkJs --strict --target es2022 \
  "$page"/*.js "$page"/*.ts
