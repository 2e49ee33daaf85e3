<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.epitome</groupId>
    <artifactId>epitome</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>epitome-query</artifactId>
  <description>Pruning, traversals, views, grouping and query-based summaries on Jena ARQ. Internal.</description>

  <properties>
    <rdf4j.version>5.2.2</rdf4j.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.epitome</groupId>
      <artifactId>epitome-io-formats</artifactId>
    </dependency>
    <!-- The tests query summaries that the real algorithms made. -->
    <dependency>
      <groupId>org.epitome</groupId>
      <artifactId>epitome-coordinator</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.epitome</groupId>
      <artifactId>epitome-coordinator</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <!-- A store that is not ours, to run the SPARQL that traversals print. -->
    <dependency>
      <groupId>org.eclipse.rdf4j</groupId>
      <artifactId>rdf4j-repository-sail</artifactId>
      <version>${rdf4j.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.rdf4j</groupId>
      <artifactId>rdf4j-sail-memory</artifactId>
      <version>${rdf4j.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.rdf4j</groupId>
      <artifactId>rdf4j-rio-ntriples</artifactId>
      <version>${rdf4j.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
