<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.imagespec</groupId>
    <artifactId>imagespec-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>imagespec-agent</artifactId>
  <name>imagespec-agent</name>
  <description>Checks the images of a running LWJGL program, with no change to it.</description>
</project>
