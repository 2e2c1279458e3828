<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>shipping</groupId><artifactId>flavours</artifactId><version>2.0-SNAPSHOT</version></parent>
  <artifactId>addon</artifactId>
  <dependencies>
    <dependency><groupId>shipping</groupId><artifactId>core</artifactId></dependency>
  </dependencies>
</project>
