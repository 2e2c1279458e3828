<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>hashmark-examples</artifactId>
    <version>1</version>
  </parent>
  <artifactId>extension</artifactId>
  <description>One module holds two extensions, and the other uses them.</description>

  <packaging>pom</packaging>

  <modules>
    <module>functions</module>
    <module>app</module>
  </modules>
</project>
