<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>zip</format>
  </formats>
  <!-- Laid out like a checkout, so that the manual's commands hold for both. -->
  <baseDirectory>sparsebench-${project.version}</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory>scripts</outputDirectory>
      <includes>
        <include>sparsebench</include>
        <include>slurm/*</include>
      </includes>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>docs/**</include>
        <include>scripts/sparsebench.cmd</include>
        <include>scripts/peers.yml</include>
        <include>scripts/adapters/**/*.R</include>
        <include>scripts/adapters/**/*.py</include>
        <include>scripts/examples/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <!-- The plugin loses the test scope of a dependency whose version comes from a BOM. -->
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <excludes>
        <exclude>org.junit.jupiter:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
