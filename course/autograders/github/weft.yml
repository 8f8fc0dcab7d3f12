# Grades a student's repository at each push. This file belongs in .github/workflows, and expects
# weft.jar and the folder of one exercise in .github/weft.
name: Weft

on: [push, workflow_dispatch]

permissions:
  contents: read

jobs:
  grade:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - name: Grade
        run: >-
          java -jar .github/weft/weft.jar grade .github/weft/*/ . --as student
          --junit "$RUNNER_TEMP/junit.xml" --html "$RUNNER_TEMP/marks"
      - name: Keep the marks, and the pages that play each failure
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: marks
          path: |
            ${{ runner.temp }}/junit.xml
            ${{ runner.temp }}/marks
