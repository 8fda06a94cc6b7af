<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.hiv4j</groupId>
    <artifactId>hiv4j-parent</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>

  <artifactId>hiv-mixing</artifactId>
  <name>hiv-mixing</name>
  <description>Mixing matrices, balancing rules and partnership networks.</description>

  <properties>
    <module.name>io.github.hiv4j.mixing</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.hiv4j</groupId>
      <artifactId>hiv-core</artifactId>
    </dependency>
  </dependencies>
</project>
