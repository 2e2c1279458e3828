#!/bin/sh
# Installs the plugin, builds both variants of this example with one command, and runs their jars.
set -e
cd "$(dirname "$0")"
# Some builds of Maven end with a code that resets the terminal's colours, even in batch mode.
export MAVEN_OPTS="-Djansi.noreset=true $MAVEN_OPTS"
mvn -q -B -f ../../../pom.xml install -DskipTests
mvn -B -ntp jcp:matrix
for variant in modern legacy; do
  java -cp target/variants/$variant/variants-1.jar app.Main
done
