<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.multibeam</groupId>
    <artifactId>gt-multibeam-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>gt-multibeam-bench</artifactId>
  <description>Benchmarks</description>

  <dependencies>
    <dependency>
      <groupId>dev.multibeam</groupId>
      <artifactId>gt-multibeam-app</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
