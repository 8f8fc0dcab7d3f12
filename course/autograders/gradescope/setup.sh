#!/usr/bin/env bash
# Gradescope runs this once, to build the autograder's image. Weft needs only Java 17 or later.
set -euo pipefail

apt-get update
apt-get install -y --no-install-recommends openjdk-17-jre-headless ||
  apt-get install -y --no-install-recommends default-jre-headless

# A missing jar or too old a Java fails the build now, and no student's upload later.
java -jar "$(dirname "$0")/weft.jar" --version
