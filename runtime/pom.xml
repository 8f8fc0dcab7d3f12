<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>weft</groupId>
    <artifactId>weft</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>runtime</artifactId>
  <description>The part of the C library that is written in Java, and the watchers of rules</description>

  <dependencies>
    <dependency>
      <groupId>weft</groupId>
      <artifactId>kernel</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The kernel's test helpers serve here too, and its random tests run again with this
           module's calls in the table. A test jar would be missing whenever tests are skipped. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../kernel/src/test/java</root>
              </compileSourceRoots>
              <testIncludes>
                <include>weft/runtime/**/*.java</include>
                <include>weft/kernel/CallTables.java</include>
                <include>weft/kernel/Invariants.java</include>
                <include>weft/kernel/RigTestBase.java</include>
                <include>weft/kernel/fuzz/*.java</include>
              </testIncludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
