<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.rowgraph</groupId>
    <artifactId>rowgraph-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>rowgraph-spring-boot-starter</artifactId>
  <name>Rowgraph starter</name>
  <description>Everything that a Spring Boot web application needs to use Rowgraph</description>

  <properties>
    <module.name>dev.rowgraph.starter</module.name>
    <no-api>true</no-api>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rowgraph</groupId>
      <artifactId>rowgraph-spring-boot-autoconfigure</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rowgraph</groupId>
      <artifactId>rowgraph-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rowgraph</groupId>
      <artifactId>rowgraph-web</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
    </dependency>
  </dependencies>
</project>
