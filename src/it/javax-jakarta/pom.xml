<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>hashmark-examples</artifactId>
    <version>1</version>
  </parent>
  <artifactId>javax-jakarta</artifactId>
  <packaging>pom</packaging>
  <description>A library of two modules, built for two APIs and two Java levels. Try mvn jcp:matrix.</description>

  <modules>
    <module>core</module>
    <module>app</module>
  </modules>

  <properties>
    <api.title>Jakarta</api.title>
  </properties>

  <dependencies>
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <version>4.13.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>dev.hashmark</groupId>
        <artifactId>jcp-maven-plugin</artifactId>
        <version>1.1.0</version>
        <extensions>true</extensions>
        <configuration>
          <variants>
            <variant>
              <name>jakarta</name>
              <vars><ee>10</ee></vars>
              <profiles><profile>jakarta-api</profile></profiles>
            </variant>
            <variant>
              <name>javax</name>
              <vars><ee>8</ee></vars>
              <release>8</release>
              <profiles><profile>javax-api</profile></profiles>
              <properties><api.title>Java EE</api.title></properties>
              <excludeFolders><folder>**/records</folder></excludeFolders>
              <sources><source>src/javax/java</source></sources>
            </variant>
          </variants>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>preprocess</goal>
              <goal>preprocessTests</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
