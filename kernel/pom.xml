<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>weft</groupId>
    <artifactId>weft</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>kernel</artifactId>
  <description>Processes, schedulers, synchronization, system calls and their test rig</description>

  <dependencies>
    <dependency>
      <groupId>weft</groupId>
      <artifactId>cpu-emulator</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
