<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.hiv4j</groupId>
    <artifactId>hiv4j-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hiv-examples</artifactId>
  <name>hiv-examples</name>
  <description>The hiv command, the studies and the tutorials.</description>

  <properties>
    <module.name>io.github.hiv4j.examples</module.name>
    <unpublished>true</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.hiv4j</groupId>
      <artifactId>hiv-models</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.hiv4j</groupId>
      <artifactId>hiv-report</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
