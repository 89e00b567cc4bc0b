# The stack grew to this from h5 and h8 alone, so a fresh design would seat the hosts differently.
catalog:
  link: { cost: 60 }
  nodes:
    - { model: edge8, ports: 8, speed: 32G, cost: 4000, vendor: cisco, license: { included: 4, step: 4, cost: 900 } }
policy: { headroom: 20% }
hosts:
  - { name: "h[1-7]", ports: 2, speed: 32G }
  - { name: db, formerly: h8, ports: 2, wwpns: ["10:00:00:10:9b:00:06:00", "10:00:00:10:9b:00:06:01"] }
devices:
  - { name: array1, ports: 4, speed: 32G, controllers: 2 }
  - { name: tape1, speed: 8G, ports: [{ name: drive0, fabric: B }] }
flows:
  - { host: "h[1-7]", device: array1, bandwidth: 300 }
  - { host: db, device: array1, bandwidth: 1 GB/s }
  - { host: db, device: tape1, bandwidth: 200, fabric: B }
