# Three hosts and an array with two controllers. Unless told otherwise, Appia designs two fabrics, A and B.
catalog: brocade

hosts:   # even ports are in fabric A, odd ones in B
  - { name: db1, ports: 2, speed: 32G, wwpns: ["10:00:00:10:9b:00:01:00", "10:00:00:10:9b:00:01:01"] }
  - { name: db2, ports: 2, speed: 32G, wwpns: ["10:00:00:10:9b:00:02:00", "10:00:00:10:9b:00:02:01"] }
  - { name: app1, ports: 2, speed: 32G, wwpns: ["10:00:00:10:9b:00:03:00", "10:00:00:10:9b:00:03:01"] }

devices:
  - name: array1
    speed: 32G
    ports:
      - { name: ct0.fc0, controller: 0, fabric: A, wwpns: ["52:4a:93:70:00:00:00:00"] }
      - { name: ct0.fc1, controller: 0, fabric: A, wwpns: ["52:4a:93:70:00:00:00:01"] }
      - { name: ct0.fc2, controller: 0, fabric: B, wwpns: ["52:4a:93:70:00:00:00:02"] }
      - { name: ct0.fc3, controller: 0, fabric: B, wwpns: ["52:4a:93:70:00:00:00:03"] }
      - { name: ct1.fc0, controller: 1, fabric: A, wwpns: ["52:4a:93:70:00:00:00:10"] }
      - { name: ct1.fc1, controller: 1, fabric: A, wwpns: ["52:4a:93:70:00:00:00:11"] }
      - { name: ct1.fc2, controller: 1, fabric: B, wwpns: ["52:4a:93:70:00:00:00:12"] }
      - { name: ct1.fc3, controller: 1, fabric: B, wwpns: ["52:4a:93:70:00:00:00:13"] }

flows:
  - { host: db1, device: array1, bandwidth: 1.2 GB/s }
  - { host: db2, device: array1, bandwidth: 1.2 GB/s }
  - { host: app1, device: array1, bandwidth: 400 MB/s }
