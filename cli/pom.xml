<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>twostage</groupId><artifactId>twostage</artifactId><version>1.0.0</version></parent>
  <artifactId>twostage-cli</artifactId>
  <description>The commands, and the archive that installs them</description>

  <dependencies>
    <dependency><groupId>twostage</groupId><artifactId>twostage-dsl</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>twostage</groupId><artifactId>twostage-notebooks</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>
    <dependency>
      <groupId>me.tongfei</groupId><artifactId>progressbar</artifactId><version>0.10.2</version>
      <exclusions><exclusion><groupId>org.jline</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><version>2.0.20</version><scope>runtime</scope></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.1</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <configuration>
          <descriptors><descriptor>src/assembly.xml</descriptor></descriptors>
          <appendAssemblyId>false</appendAssemblyId>
          <attach>false</attach>
          <recompressZippedFiles>false</recompressZippedFiles>
        </configuration>
        <executions>
          <execution>
            <id>folder</id>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration><finalName>dist</finalName><formats><format>dir</format></formats></configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
