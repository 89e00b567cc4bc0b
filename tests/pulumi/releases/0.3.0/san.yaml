# The first order is completed. The second is open: it adds web3 to web6, which takes another switch in each fabric,
# and moves the cable on the port that is avoided.
catalog:
  link: { cost: 60 }
  nodes:
    - { model: edge8, ports: 8, speed: 32G, cost: 4000, vendor: brocade }
policy: { minIsls: 1 }
switches: [{ name: sw-a1, avoidPorts: [0] }]
hosts:
  - name: db
    ports: 2
    wwpns: ["10:00:00:10:9b:00:01:00", "10:00:00:10:9b:00:01:01"]
    standbyWwpns: ["10:00:00:10:9b:00:11:00", "10:00:00:10:9b:00:11:01"]
  - { name: "web[1-6]", ports: 2 }
devices:
  - name: array
    ports: 4
    controllers: 2
    wwpns: ["52:4a:93:70:00:00:00:00", "52:4a:93:70:00:00:00:01", "52:4a:93:70:00:00:00:10", "52:4a:93:70:00:00:00:11"]
flows:
  - { host: db, device: array, read: 600, write: 200, periods: { night: { read: 900 } } }
  - { host: "web[1-6]", device: array, bandwidth: 100 }
