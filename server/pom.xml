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

  <artifactId>epitome-server</artifactId>
  <description>The SPARQL endpoint and the live page, on Jena Fuseki. Internal.</description>

  <dependencies>
    <dependency>
      <groupId>org.epitome</groupId>
      <artifactId>epitome-query</artifactId>
    </dependency>
    <dependency>
      <groupId>org.epitome</groupId>
      <artifactId>epitome-report</artifactId>
    </dependency>
    <!-- Without what it needs for uploads, validation, logins, metrics and its own database. -->
    <dependency>
      <groupId>org.apache.jena</groupId>
      <artifactId>jena-fuseki-main</artifactId>
      <version>${jena.version}</version>
      <exclusions>
        <exclusion><groupId>io.micrometer</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>jakarta.servlet</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.apache.commons</groupId><artifactId>commons-fileupload2-jakarta-servlet6</artifactId></exclusion>
        <exclusion><groupId>org.apache.jena</groupId><artifactId>jena-rdfconnection</artifactId></exclusion>
        <exclusion><groupId>org.apache.jena</groupId><artifactId>jena-shacl</artifactId></exclusion>
        <exclusion><groupId>org.apache.jena</groupId><artifactId>jena-shex</artifactId></exclusion>
        <exclusion><groupId>org.apache.jena</groupId><artifactId>jena-tdb2</artifactId></exclusion>
        <exclusion><groupId>org.apache.shiro</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.eclipse.jetty</groupId><artifactId>jetty-xml</artifactId></exclusion>
        <exclusion><groupId>org.eclipse.jetty.ee10</groupId><artifactId>jetty-ee10-servlets</artifactId></exclusion>
        <exclusion><groupId>org.slf4j</groupId><artifactId>jcl-over-slf4j</artifactId></exclusion>
      </exclusions>
    </dependency>
    <!-- Servlets 6. Hadoop has the older javax.servlet under Jakarta's own coordinates, and Maven would keep one. -->
    <dependency>
      <groupId>org.apache.tomcat</groupId>
      <artifactId>tomcat-servlet-api</artifactId>
      <version>10.1.48</version>
    </dependency>
  </dependencies>
</project>
