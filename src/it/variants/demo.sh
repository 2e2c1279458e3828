#!/bin/sh
# Installs the plugin, and then builds and runs both variants of this example.
set -e
cd "$(dirname "$0")"
mvn -q -B -f ../../../pom.xml install -DskipTests
for variant in modern legacy; do
  mvn -q -B compile -Djcp.variant=$variant
  java -cp target/classes app.Main
done
