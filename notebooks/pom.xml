<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>twostage</groupId><artifactId>twostage</artifactId><version>1.0.0</version></parent>
  <artifactId>twostage-notebooks</artifactId>
  <description>The JShell evaluator behind the shell, the notebook runner and the Jupyter kernel</description>

  <dependencies>
    <dependency><groupId>twostage</groupId><artifactId>twostage-figures</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.jline</groupId><artifactId>jline-reader</artifactId><version>4.6.0</version></dependency>
    <dependency><groupId>org.jline</groupId><artifactId>jline-terminal-jni</artifactId><version>4.6.0</version></dependency>
    <dependency><groupId>org.dflib.jjava</groupId><artifactId>jjava-jupyter</artifactId><version>1.0-a6</version></dependency>
  </dependencies>
</project>
