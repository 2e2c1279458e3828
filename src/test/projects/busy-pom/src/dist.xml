<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>dist</id>
  <formats><format>zip</format></formats>
  <files><file><source>target/busy-1.jar</source></file></files>
  <fileSets><fileSet><directory>target/notes</directory><outputDirectory>target/notes</outputDirectory></fileSet></fileSets>
</assembly>
