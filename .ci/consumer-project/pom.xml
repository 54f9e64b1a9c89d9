<?xml version="1.0" encoding="UTF-8"?>
<!-- A user's project. The script .ci/consumer builds it with one profile at a time. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <maven.compiler.proc>none</maven.compiler.proc>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.parikhsmt</groupId>
      <artifactId>parikh-smt</artifactId>
      <version>${parikh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>${sources}</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>compile</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>target/lib</outputDirectory>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>api</id>
      <properties>
        <sources>src/api</sources>
      </properties>
    </profile>
    <profile>
      <id>javasmt</id>
      <properties>
        <sources>src/javasmt</sources>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.sosy-lab</groupId>
          <artifactId>java-smt</artifactId>
          <version>5.0.1</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
