<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.hiv4j</groupId>
    <artifactId>hiv4j-parent</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>

  <artifactId>hiv-spark</artifactId>
  <name>hiv-spark</name>
  <description>Runs ensembles and calibrations on Apache Spark.</description>

  <properties>
    <module.name>io.github.hiv4j.spark</module.name>
    <!-- Kryo needs these, which spark-submit would add. -->
    <argLine>-Xmx1g --add-opens=java.base/java.nio=ALL-UNNAMED
      --add-opens=java.base/java.lang.invoke=ALL-UNNAMED
      --add-opens=java.base/java.util=ALL-UNNAMED</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.hiv4j</groupId>
      <artifactId>hiv-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.github.hiv4j</groupId>
      <artifactId>hiv-models</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
