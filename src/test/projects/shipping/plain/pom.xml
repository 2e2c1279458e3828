<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>shipping</groupId><artifactId>base</artifactId><version>2.0-SNAPSHOT</version><relativePath>../base</relativePath></parent>
  <artifactId>plain</artifactId>
  <properties><maven.compiler.release>8</maven.compiler.release></properties>
</project>
