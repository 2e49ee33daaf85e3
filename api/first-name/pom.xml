<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.epitome</groupId>
    <artifactId>epitome</artifactId>
    <version>0.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>epitome-coordinator</artifactId>
  <description>The name under which the Java API was first released. It brings epitome-api.</description>

  <dependencies>
    <dependency>
      <groupId>org.epitome</groupId>
      <artifactId>epitome-api</artifactId>
    </dependency>
  </dependencies>
</project>
