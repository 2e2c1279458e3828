<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>javax-jakarta</artifactId>
    <version>1</version>
  </parent>
  <artifactId>greeter-core</artifactId>

  <profiles>
    <profile>
      <id>jakarta-api</id>
      <!-- An editor runs no extension, and so sees only what is active by default. -->
      <activation><activeByDefault>true</activeByDefault></activation>
      <dependencies>
        <dependency>
          <groupId>jakarta.inject</groupId>
          <artifactId>jakarta.inject-api</artifactId>
          <version>2.0.1</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>javax-api</id>
      <dependencies>
        <dependency>
          <groupId>javax.inject</groupId>
          <artifactId>javax.inject</artifactId>
          <version>1</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
