<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.epitome</groupId>
    <artifactId>epitome</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>epitome-query</artifactId>
  <description>Pruning, traversals, views, grouping and query-based summaries on Jena ARQ. Internal.</description>

  <dependencies>
    <dependency>
      <groupId>org.epitome</groupId>
      <artifactId>epitome-io-formats</artifactId>
    </dependency>
  </dependencies>
</project>
