<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>twostage</groupId><artifactId>twostage</artifactId><version>1.0.0</version></parent>
  <artifactId>twostage-explorer</artifactId>
  <description>The page in which the circuit relearns as you drag, and its server</description>

  <dependencies>
    <dependency><groupId>twostage</groupId><artifactId>twostage-figures</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.webjars.npm</groupId><artifactId>uplot</artifactId><version>1.6.30</version></dependency>
  </dependencies>
</project>
