<?xml version="1.0" encoding="UTF-8"?>
<!--
  One NameNode and one DataNode.
-->
<configuration>
  <property><name>dfs.replication</name><value>1</value></property>
  <property>
    <name>dfs.namenode.http-address</name>
    <value>127.0.0.1:0</value>
  </property>
  <property><name>dfs.datanode.address</name><value>127.0.0.1:0</value></property>
  <property><name>dfs.datanode.ipc.address</name><value>127.0.0.1:0</value></property>
  <property><name>dfs.datanode.http.address</name><value>127.0.0.1:0</value></property>
  <property><name>dfs.datanode.hostname</name><value>127.0.0.1</value></property>

  <!-- Be ready as soon as the DataNode has reported. -->
  <property><name>dfs.namenode.safemode.extension</name><value>0</value></property>
  <property><name>dfs.heartbeat.interval</name><value>1s</value></property>

  <!-- Allow tiny blocks, to try splits on small files. -->
  <property><name>dfs.namenode.fs-limits.min-block-size</name><value>0</value></property>

  <!-- Closing a file waits this long for its last block. -->
  <property>
    <name>dfs.client.block.write.locateFollowingBlock.initial.delay.ms</name>
    <value>20</value>
  </property>
</configuration>
