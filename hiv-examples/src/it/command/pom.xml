<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- Nothing to build: the command's jar is copied here and run. -->
  <groupId>org.example</groupId>
  <artifactId>command</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
</project>
