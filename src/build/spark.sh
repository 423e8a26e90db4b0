#!/bin/sh
# Fetches Spark and builds its engine into target/spark, unless that is up to date. The program
# runs this when a job in a checkout first asks for --engine spark.
set -u
home=$(CDPATH='' cd -P -- "$(dirname -- "$0")/../.." && pwd) || exit

# shellcheck source=src/build/rebuild.sh
. "$home/src/build/rebuild.sh"
stamp=$home/target/spark/built
sources='pom.xml src/main src/spark/pom.xml src/spark/main'
is_built || build --file src/spark/pom.xml -Dmaven.test.skip package
