<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>shipping</groupId><artifactId>flavours</artifactId><version>2.0-SNAPSHOT</version></parent>
  <artifactId>core</artifactId>
  <name>The ${project.artifactId}</name>
  <dependencies>
    <dependency><groupId>${api}</groupId><artifactId>${api.artifact}</artifactId><version>${api.version}</version></dependency>
    <dependency><groupId>shipping</groupId><artifactId>plain</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>junit</groupId><artifactId>junit</artifactId><version>4.13.2</version><scope>test</scope></dependency>
  </dependencies>
</project>
