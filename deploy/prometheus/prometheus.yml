# For a Prometheus on the network of docker-compose.yml, where a role's name lists its replicas.
global:
  scrape_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: tearbar
    dns_sd_configs:
      - names: [api, renderer, tracker]
        type: A
        port: 9464
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: role
