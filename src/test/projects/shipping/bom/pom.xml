<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>shipping</groupId><artifactId>flavours</artifactId><version>2.0-SNAPSHOT</version></parent>
  <artifactId>bom</artifactId>
  <packaging>pom</packaging>
  <properties><flavours.version>${project.version}</flavours.version></properties>
  <dependencyManagement><dependencies>
    <dependency><groupId>shipping</groupId><artifactId>addon</artifactId><version>${flavours.version}</version></dependency>
    <dependency><groupId>shipping</groupId><artifactId>plain</artifactId><version>${flavours.version}</version></dependency>
  </dependencies></dependencyManagement>
</project>
