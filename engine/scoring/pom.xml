<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>twostage</groupId><artifactId>twostage-engine-parent</artifactId><version>1.0.0</version></parent>
  <artifactId>twostage-scoring</artifactId>
  <description>From numbers to verdicts: benchmarks, scores, fits and comparisons</description>

  <dependencies>
    <dependency><groupId>twostage</groupId><artifactId>twostage-data</artifactId><version>${project.version}</version></dependency>
  </dependencies>
</project>
