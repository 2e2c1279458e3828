<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>javax-jakarta</artifactId>
    <version>1</version>
  </parent>
  <artifactId>greeter-app</artifactId>

  <dependencies>
    <dependency>
      <groupId>example</groupId>
      <artifactId>greeter-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
