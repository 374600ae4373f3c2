// Generated from the OpenAPI description by `npm run client:types`.

export interface paths {
  '/agent/install.ps1': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The script that installs an agent on Windows */
    get: operations['Downloads_windowsScript'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/agent/install.sh': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The script that installs an agent on a Linux box */
    get: operations['Downloads_script'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/agent/tearbar-agent.sha256': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The SHA-256 of the agent's package */
    get: operations['Downloads_hash'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/agent/tearbar-agent.tgz': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The agent's npm package, of this server's version */
    get: operations['Downloads_package'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/client/tearbar-client.tgz': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The client's npm package, of this server's version */
    get: operations['Downloads_client'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/healthz': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Whether the process runs */
    get: operations['Health_alive'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/metrics': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Metrics for Prometheus
     * @description Scope: read.
     */
    get: operations['Operations_scrape'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/readyz': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Whether a job would be taken, and what keeps jobs from printing */
    get: operations['Health_ready'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/agents': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List agents
     * @description Scope: read.
     */
    get: operations['Agents_list'];
    put?: never;
    /**
     * Add an agent, and get its token
     * @description Scope: admin.
     */
    post: operations['Agents_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/agents/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read an agent
     * @description Scope: read.
     */
    get: operations['Agents_read'];
    put?: never;
    post?: never;
    /**
     * Remove an agent that has no printers, and disconnect it
     * @description Scope: admin.
     */
    delete: operations['Agents_remove'];
    options?: never;
    head?: never;
    /**
     * Rename an agent
     * @description Scope: admin.
     */
    patch: operations['Agents_change'];
    trace?: never;
  };
  '/v1/agents/{id}/box': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the version, system, disk, clock and line of an agent's box
     * @description Scope: read.
     */
    get: operations['Boxes_read'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/agents/{id}/commands': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List an agent's commands, the newest first
     * @description Scope: read.
     */
    get: operations['Commands_list'];
    put?: never;
    /**
     * Have an agent send its log, run its doctor, restart or update
     * @description Scope: admin.
     */
    post: operations['Commands_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/agents/{id}/commands/{command}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a command, with its log or its findings
     * @description Scope: read.
     */
    get: operations['Commands_read'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/agents/{id}/commands/{command}/cancel': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Cancel a command, unless it has started
     * @description Scope: admin.
     */
    post: operations['Commands_cancel'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/agents/{id}/devices': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List what is plugged into an agent's box, and what its last search found
     * @description Scope: read.
     */
    get: operations['Discovery_devices'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/agents/{id}/search': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read an agent's last search
     * @description Scope: read.
     */
    get: operations['Discovery_lastSearch'];
    put?: never;
    /**
     * Search an agent's network for printers
     * @description Scope: admin.
     */
    post: operations['Discovery_search'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/agents/{id}/token': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Revoke an agent's login, and get a token for its replacement
     * @description Scope: admin.
     */
    post: operations['Agents_rotate'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/alerts': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List alerts, newest first
     * @description Scope: read.
     */
    get: operations['Alerts_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/alerts/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read an alert
     * @description To raise an alert, open a printer's cover on the demo's page, at /demo, and post a job to it with `"expiresIn": 1`.
     *
     *     Scope: read.
     */
    get: operations['Alerts_read'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/alerts/{id}/dismiss': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Dismiss lost tickets, a template fault or refused orders. The alert then resolves
     * @description Scope: print.
     */
    post: operations['Alerts_dismiss'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/alerts/{id}/release': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Hand an alert back
     * @description Scope: print.
     */
    post: operations['Alerts_release'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/alerts/{id}/snooze': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Keep an alert out of the channels for a while
     * @description Scope: print.
     */
    post: operations['Alerts_snooze'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/alerts/{id}/take': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Take an alert on, so that others see who is seeing to it
     * @description Scope: print.
     */
    post: operations['Alerts_take'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/assets': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List pictures
     * @description Scope: read.
     */
    get: operations['Assets_list'];
    put?: never;
    /**
     * Upload a picture
     * @description Scope: admin.
     */
    post: operations['Assets_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/assets/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the size and format of a picture
     * @description Scope: read.
     */
    get: operations['Assets_read'];
    /**
     * Replace a picture
     * @description Scope: admin.
     */
    put: operations['Assets_put'];
    post?: never;
    /**
     * Remove a picture
     * @description Scope: admin.
     */
    delete: operations['Assets_remove'];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/audit': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List changes and sign-ins, newest first
     * @description Scope: admin.
     */
    get: operations['Operations_audit'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/boxes': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List the agents' boxes
     * @description Scope: read.
     */
    get: operations['Boxes_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/broadcasts': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List broadcasts, newest first
     * @description Scope: read.
     */
    get: operations['Broadcasts_list'];
    put?: never;
    /**
     * Print at one station in many stores
     * @description Scope: print.
     */
    post: operations['Broadcasts_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/broadcasts/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a broadcast
     * @description Scope: print or read.
     */
    get: operations['Broadcasts_read'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/broadcasts/{id}/cancel': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Cancel those of its jobs that have not started
     * @description Scope: print.
     */
    post: operations['Broadcasts_cancel'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/bulk': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Change many stores or printers at once, or print on them
     * @description Scope: admin.
     */
    post: operations['Bulk_run'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/channels': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List channels
     * @description Scope: admin.
     */
    get: operations['Channels_list'];
    put?: never;
    /**
     * Add a channel, by which alerts reach people
     * @description Scope: admin.
     */
    post: operations['Channels_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/channels/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a channel
     * @description Scope: admin.
     */
    get: operations['Channels_read'];
    put?: never;
    post?: never;
    /**
     * Remove a channel, and its deliveries
     * @description Scope: admin.
     */
    delete: operations['Channels_remove'];
    options?: never;
    head?: never;
    /**
     * Change, disable or enable a channel
     * @description Scope: admin.
     */
    patch: operations['Channels_change'];
    trace?: never;
  };
  '/v1/channels/{id}/deliveries': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a channel's messages, newest first
     * @description Scope: admin.
     */
    get: operations['Channels_listDeliveries'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/channels/{id}/deliveries/{delivery}/replay': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Send a message again, now
     * @description Scope: admin.
     */
    post: operations['Channels_replay'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/channels/{id}/replay': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Send again, now, every message that has failed or waits for a retry
     * @description Scope: admin.
     */
    post: operations['Channels_replayAll'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/channels/{id}/test': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Send a test message
     * @description Scope: admin.
     */
    post: operations['Channels_test'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/enrolment': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * For agents: trade a token, sent as the bearer key, for a broker login
     * @description Authorize with the `token` of the agent 0412-spare, in place of a key.
     */
    post: operations['Enrolment_enrol'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/events': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Follow events, as server-sent events
     * @description The answer never ends, so this page cannot show it. Run the curl command with `-N`.
     *
     *     Scope: read or print.
     */
    get: operations['Events_follow'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/export': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get the chain as a file for the import
     * @description Scope: read.
     */
    get: operations['Import_export'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/fleet/versions': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Learn whether the lists of stores, agents and printers have changed
     * @description Scope: read.
     */
    get: operations['Fleet_versions'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/import': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Add or change stores, agents, printers and stations from a CSV or .xlsx file
     * @description Scope: admin.
     */
    post: operations['Import_import'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/import/sample': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get a small file for the import, to start from
     * @description Scope: read.
     */
    get: operations['Import_sample'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/jobs': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List jobs, newest first
     * @description Scope: read.
     */
    get: operations['Jobs_list'];
    put?: never;
    /**
     * Print
     * @description Scope: print.
     */
    post: operations['Jobs_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/jobs/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a job
     * @description Scope: print or read.
     */
    get: operations['Jobs_read'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/jobs/{id}/acknowledge': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Note that someone has dealt with a job
     * @description Scope: print.
     */
    post: operations['Jobs_acknowledge'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/jobs/{id}/cancel': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Cancel a job that has not started. 409 if it is too late
     * @description A job has to be waiting: first open its printer's cover on the demo's page, at /demo.
     *
     *     Scope: print.
     */
    post: operations['Jobs_cancel'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/jobs/{id}/move': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Move an unfinished job to another printer, even if it has started
     * @description A job has to be waiting: first open its printer's cover on the demo's page, at /demo.
     *
     *     Scope: print.
     */
    post: operations['Move_move'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/jobs/{id}/preview.png': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * See a job as its printer prints it
     * @description Scope: print or read.
     */
    get: operations['Previews_ofJob'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/jobs/{id}/reprint': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Print a finished job again, marked REPRINT
     * @description Scope: print.
     */
    post: operations['Jobs_reprint'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/keys': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List keys
     * @description Scope: admin.
     */
    get: operations['Keys_list'];
    put?: never;
    /**
     * Make a key
     * @description Scope: admin.
     */
    post: operations['Keys_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/keys/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a key
     * @description Scope: admin.
     */
    get: operations['Keys_read'];
    put?: never;
    post?: never;
    /**
     * Revoke a key
     * @description Scope: admin.
     */
    delete: operations['Keys_remove'];
    options?: never;
    head?: never;
    /**
     * Change a key
     * @description Scope: admin.
     */
    patch: operations['Keys_change'];
    trace?: never;
  };
  '/v1/keys/{id}/secret': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Replace a key's secret. The key keeps its id, its limits and its jobs
     * @description Scope: admin.
     */
    post: operations['Keys_rotate'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/network': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read what a box has to reach
     * @description Scope: admin.
     */
    get: operations['Network_read'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/orders': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List orders, newest first
     * @description Scope: read.
     */
    get: operations['Orders_list'];
    put?: never;
    /**
     * Print an order at the stations that make it
     * @description Scope: print.
     */
    post: operations['Orders_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/orders/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read an order
     * @description Scope: print or read.
     */
    get: operations['Orders_read'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    /**
     * Change an order, and print what changed
     * @description Scope: print.
     */
    patch: operations['Orders_change'];
    trace?: never;
  };
  '/v1/orders/{id}/reprint': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Print an order again as it now is, marked REPRINT
     * @description The order must not be void.
     *
     *     Scope: print.
     */
    post: operations['Orders_reprint'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/orders/{id}/void': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Void an order, and tell its stations
     * @description Scope: print.
     */
    post: operations['Orders_void'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/paper': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List printers' paper, with what runs out soonest first
     * @description Scope: read.
     */
    get: operations['Paper_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/previews': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * See a document, a template or raw bytes without printing it
     * @description Scope: print or read.
     */
    post: operations['Previews_ofDocument'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/printers': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List printers, with their status
     * @description Scope: read.
     */
    get: operations['Printers_list'];
    put?: never;
    /**
     * Add a printer
     * @description The example adds a printer that polls. For one on an agent, give `agent` in place of `store`, and a `connection` such as `tcp://192.168.1.50:9100`.
     *
     *     Scope: admin.
     */
    post: operations['Printers_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/printers/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a printer, with its status
     * @description Scope: read.
     */
    get: operations['Printers_read'];
    put?: never;
    post?: never;
    /**
     * Remove a printer that has no unfinished jobs
     * @description Scope: admin.
     */
    delete: operations['Printers_remove'];
    options?: never;
    head?: never;
    /**
     * Change, pause or redirect a printer
     * @description Scope: admin.
     */
    patch: operations['Printers_change'];
    trace?: never;
  };
  '/v1/printers/{id}/actions': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Test, identify or set up a printer. The action takes its turn as a job
     * @description Scope: admin.
     */
    post: operations['Actions_act'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/printers/{id}/addresses': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a printer's addresses
     * @description Scope: admin.
     */
    get: operations['Addresses_list'];
    put?: never;
    /**
     * Make a secret address at which an existing app prints to this printer
     * @description Scope: admin.
     */
    post: operations['Addresses_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/printers/{id}/addresses/{address}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /**
     * Revoke an address
     * @description Scope: admin.
     */
    delete: operations['Addresses_remove'];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/printers/{id}/history': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a printer's changes of status, newest first
     * @description Scope: read.
     */
    get: operations['Printers_history'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/printers/{id}/paper': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the paper that a printer has used and has left
     * @description Scope: read.
     */
    get: operations['Paper_read'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    /**
     * State the length of a printer's rolls
     * @description Scope: admin.
     */
    patch: operations['Paper_change'];
    trace?: never;
  };
  '/v1/printers/{id}/paper/roll': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Note a roll change that the printer did not report
     * @description Scope: print.
     */
    post: operations['Paper_load'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/printers/{id}/poll-url': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Replace the URL of a printer that polls. The old one stops working at once
     * @description Scope: admin.
     */
    post: operations['Printers_replacePollUrl'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/profiles': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List printer models
     * @description Scope: read.
     */
    get: operations['Profiles_list'];
    put?: never;
    /**
     * Add a printer model
     * @description Scope: admin.
     */
    post: operations['Profiles_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/profiles/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a printer model
     * @description Scope: read.
     */
    get: operations['Profiles_read'];
    /**
     * Replace a printer model that you added
     * @description Scope: admin.
     */
    put: operations['Profiles_put'];
    post?: never;
    /**
     * Remove a printer model that no printer uses
     * @description Scope: admin.
     */
    delete: operations['Profiles_remove'];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/profiles/import': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Add a printer model from escpos-printer-db
     * @description Scope: admin.
     */
    post: operations['Profiles_import'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/rollouts': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List rollouts, the newest first
     * @description Scope: read.
     */
    get: operations['Rollouts_list'];
    put?: never;
    /**
     * Give many agents one command, a few stores first
     * @description Scope: admin.
     */
    post: operations['Rollouts_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/rollouts/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a rollout
     * @description Scope: read.
     */
    get: operations['Rollouts_read'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/rollouts/{id}/cancel': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Cancel a rollout. The commands that have started go on
     * @description Scope: admin.
     */
    post: operations['Rollouts_cancel'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/rollouts/{id}/commands': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a rollout's commands, one for each agent
     * @description Scope: read.
     */
    get: operations['Rollouts_commands'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/session': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Read the key or user behind this cookie or bearer key. 401 without either */
    get: operations['Session_read'];
    put?: never;
    /** Sign in. Trades a key, or an email address and a password, for a cookie */
    post: operations['Session_create'];
    /** End the session of this cookie */
    delete: operations['Session_remove'];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/stats/hourly': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Count tickets, paper and time to print, by hour
     * @description Scope: read.
     */
    get: operations['Stats_hourly'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/stats/printers': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Report on each printer over a period, as JSON or CSV
     * @description Scope: read.
     */
    get: operations['Reports_printers'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/stats/queues': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Count the jobs that wait or need a look, by printer
     * @description Scope: read.
     */
    get: operations['Stats_queues'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/stats/stores': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Report on each store over a period, as JSON or CSV
     * @description Scope: read.
     */
    get: operations['Reports_stores'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/stores': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List stores
     * @description Scope: read.
     */
    get: operations['Stores_list'];
    put?: never;
    /**
     * Add a store
     * @description Scope: admin.
     */
    post: operations['Stores_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/stores/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a store
     * @description Scope: read.
     */
    get: operations['Stores_read'];
    put?: never;
    post?: never;
    /**
     * Remove a store that has no agents, and its history
     * @description Scope: admin.
     */
    delete: operations['Stores_remove'];
    options?: never;
    head?: never;
    /**
     * Change a store
     * @description Scope: admin.
     */
    patch: operations['Stores_change'];
    trace?: never;
  };
  '/v1/stores/{id}/stations': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a store's stations
     * @description Scope: read.
     */
    get: operations['Stations_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/stores/{id}/stations/{name}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a station
     * @description Scope: read.
     */
    get: operations['Stations_read'];
    /**
     * Add a station, or give it another printer or categories
     * @description Scope: admin.
     */
    put: operations['Stations_put'];
    post?: never;
    /**
     * Remove a station
     * @description Scope: admin.
     */
    delete: operations['Stations_remove'];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/templates': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List templates, each in its newest version
     * @description Scope: read.
     */
    get: operations['Templates_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/templates/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a template
     * @description Scope: read.
     */
    get: operations['Templates_read'];
    /**
     * Add a template, or a new version of it
     * @description Scope: admin.
     */
    put: operations['Templates_put'];
    post?: never;
    /**
     * Remove every stored version of a template. A shipped one comes back
     * @description Scope: admin.
     */
    delete: operations['Templates_remove'];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/templates/{id}/trial': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /**
     * End a trial, and remove the versions that were tried
     * @description First save a second version of the template, with `"stores": ["0412"]`.
     *
     *     Scope: admin.
     */
    delete: operations['Templates_endTrial'];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/templates/{id}/versions': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a template's versions, newest first
     * @description Scope: read.
     */
    get: operations['Templates_versions'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/users': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List users
     * @description Scope: admin.
     */
    get: operations['Users_list'];
    put?: never;
    /**
     * Invite a user
     * @description Scope: admin.
     */
    post: operations['Users_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/users/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a user
     * @description Scope: admin.
     */
    get: operations['Users_read'];
    put?: never;
    post?: never;
    /**
     * Remove a user. Their sessions and streams end
     * @description Scope: admin.
     */
    delete: operations['Users_remove'];
    options?: never;
    head?: never;
    /**
     * Change a user
     * @description Scope: admin.
     */
    patch: operations['Users_change'];
    trace?: never;
  };
  '/v1/users/{id}/invitation': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Make a new link for a user. It invites them again, or resets their password
     * @description Scope: admin.
     */
    post: operations['Users_invite'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/webhooks': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List webhooks
     * @description Scope: admin.
     */
    get: operations['Webhooks_list'];
    put?: never;
    /**
     * Add a webhook, and get its secret
     * @description Scope: admin.
     */
    post: operations['Webhooks_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/webhooks/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a webhook
     * @description Scope: admin.
     */
    get: operations['Webhooks_read'];
    put?: never;
    post?: never;
    /**
     * Remove a webhook, and its deliveries
     * @description Scope: admin.
     */
    delete: operations['Webhooks_remove'];
    options?: never;
    head?: never;
    /**
     * Change, disable or enable a webhook
     * @description Scope: admin.
     */
    patch: operations['Webhooks_change'];
    trace?: never;
  };
  '/v1/webhooks/{id}/deliveries': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a webhook's deliveries, newest first
     * @description Scope: admin.
     */
    get: operations['Deliveries_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/webhooks/{id}/deliveries/{delivery}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a delivery
     * @description Scope: admin.
     */
    get: operations['Deliveries_read'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/webhooks/{id}/deliveries/{delivery}/replay': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Send a delivery again, now
     * @description Scope: admin.
     */
    post: operations['Deliveries_replay'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/webhooks/{id}/replay': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Send again, now, every delivery that has failed or waits for a retry
     * @description Scope: admin.
     */
    post: operations['Deliveries_replayAll'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/webhooks/{id}/secret': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Replace a webhook's secret
     * @description Scope: admin.
     */
    post: operations['Webhooks_rotate'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/v1/webhooks/{id}/test': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Send a `webhook.test` event
     * @description Scope: admin.
     */
    post: operations['Deliveries_test'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
}
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    Address: {
      /** @description Whether it may open the cash drawer. */
      allowDrawer: boolean;
      /** Format: date-time */
      createdAt: string;
      /** @description The `devid` that the app sends. */
      deviceId: string;
      /** Format: uuid */
      id: string;
      name: string | null;
      printer: string;
      /**
       * @description `epos` is Epson's ePOS-Print XML.
       * @enum {string}
       */
      protocol: 'epos';
    };
    Agent: {
      /** Format: date-time */
      createdAt: string;
      enrolled: boolean;
      id: string;
      /** @description The last time that it found its journal damaged. */
      journalDamage: {
        /** Format: date-time */
        at: string;
        cause: string;
      } | null;
      name: string;
      /** Format: date-time */
      seenAt: string | null;
      status: {
        /** Format: date-time */
        at: string;
        /** @enum {string} */
        state: 'online' | 'offline';
      };
      store: string;
      version: string | null;
    };
    Alert: {
      /** @description How many tickets or requests it stands for. */
      count?: number;
      dismissedBy: string | null;
      /** Format: date-time */
      firedAt: string;
      /** Format: uuid */
      id: string;
      /** @description The id of the key whose requests are refused. */
      key?: string;
      message: string;
      printer: string | null;
      /** Format: date-time */
      resolvedAt: string | null;
      /**
       * Format: date-time
       * @description When the trouble was first seen.
       */
      since: string;
      snoozedBy: string | null;
      /**
       * Format: date-time
       * @description Channels hear nothing more of it until then.
       */
      snoozedUntil: string | null;
      /** @enum {string} */
      state: 'firing' | 'resolved';
      /** @description Null only for refused requests that named no store. */
      store: string | null;
      /** Format: date-time */
      takenAt: string | null;
      /** @description Who is seeing to it. */
      takenBy: string | null;
      /** @description The template of a `template-fault`. */
      template?: string;
      /** @enum {string} */
      type:
        | 'paper-out'
        | 'paper-low'
        | 'cover-open'
        | 'printer-offline'
        | 'store-offline'
        | 'job-stuck'
        | 'ticket-lost'
        | 'printer-error'
        | 'template-fault'
        | 'orders-refused';
    };
    Asset: {
      /** Format: date-time */
      createdAt: string;
      format: string;
      height: number;
      id: string;
      width: number;
    };
    AuditEntry: {
      /** @description The route's summary. */
      action: string | null;
      /** @description Of the client, or of a proxy in between. */
      address: string;
      /** Format: date-time */
      at: string;
      /** @description The user's. Null for a key. */
      email: string | null;
      /** @description The names in the body, without their values. */
      fields: string[];
      /** Format: uuid */
      id: string;
      /** @description The key or the user who did it. */
      key: {
        /** Format: uuid */
        id: string;
        name: string;
      };
      method: string;
      path: string;
      status: number;
      /** @description The store that it concerned, if that was just one. */
      store: string | null;
      /** @description The id in the answer. */
      subject: string | null;
      /** @description Of the user that it concerned. */
      subjectEmail: string | null;
    };
    Box: {
      /** @description Why it takes no updates, and what to do. */
      advice: string | null;
      /** @description The SHA-256 of the package that it runs, if it knows. */
      build: string | null;
      /** @description As it last gave them. */
      facts: {
        /** Format: date-time */
        at: string;
        clock: {
          /** @description Of the server's clock. Negative if it is behind. */
          aheadSeconds: number;
        };
        /** @description The one that holds the data folder. */
        disk: {
          bytes: number;
          freeBytes: number;
          writable: boolean;
        };
        line: {
          /** @description The box's own. */
          addresses: string[];
          broker: string;
          connectedSeconds: number;
          /** @description Connections lost since the agent started. */
          drops: number;
          lastError: string | null;
          /** @description From its last hello to the welcome. */
          roundTripMs: number;
          server: string;
        };
        system: {
          agentMemoryBytes: number;
          agentUpSeconds: number;
          freeMemoryBytes: number;
          hostname: string;
          kernel: string;
          memoryBytes: number;
          node: string;
          os: string;
          /** @description As Node names it: `linux` or `win32`. */
          platform: string;
          processor: string;
          upSeconds: number;
        };
      } | null;
      /** @description Its agent's. */
      id: string;
      /** @description Brings a Linux box up to date, and keeps its data folder. */
      installCommand: string;
      name: string;
      online: boolean;
      store: string;
      /**
       * @description Whether it takes updates. A box that is `too-old` takes no command at all.
       * @enum {string|null}
       */
      updates: 'on' | 'off' | 'insecure' | 'unmanaged' | 'too-old' | null;
      /** @description Whether that is the server's. Null if that cannot be told. */
      upToDate: boolean | null;
      version: string | null;
    };
    Broadcast: {
      /** Format: date-time */
      createdAt: string;
      /** Format: uuid */
      id: string;
      jobs: components['schemas']['Job'][];
      /** @description Chosen stores that lack the station, or whose backlog is full. */
      skipped: string[];
      station: string;
      /** @description The stores that got a job. */
      stores: string[];
      tags: string[];
    };
    BroadcastSummary: {
      /** Format: date-time */
      createdAt: string;
      /** Format: uuid */
      id: string;
      /** @description Chosen stores that lack the station, or whose backlog is full. */
      skipped: string[];
      station: string;
      /** @description The stores that got a job. */
      stores: string[];
      tags: string[];
    };
    Bulk: {
      dryRun: boolean;
      /**
       * Format: uuid
       * @description `GET /v1/jobs?bulk=ID` lists its jobs.
       */
      id: string;
      results: {
        changes: components['schemas']['Difference'][];
        /** @description Why it was refused, as in a problem. */
        code?: string;
        job?: {
          /** Format: uuid */
          id: string;
          /** @description What it waits for, or why it ended as it did. */
          reasons: string[];
          /** @enum {string} */
          state:
            | 'queued'
            | 'rendered'
            | 'delivered'
            | 'printing'
            | 'printed'
            | 'sent'
            | 'unconfirmed'
            | 'failed'
            | 'expired'
            | 'canceled';
        };
        message?: string;
        /**
         * @description In a dry run, what it would be.
         * @enum {string}
         */
        outcome: 'changed' | 'queued' | 'unchanged' | 'refused';
        /** @description Left out where the action is for stores. */
        printer?: string;
        store: string;
      }[];
      totals: {
        changed: number;
        queued: number;
        refused: number;
        unchanged: number;
      };
    };
    Channel: {
      /** Format: date-time */
      createdAt: string;
      description: string | null;
      enabled: boolean;
      /** @description Its last message has not arrived. */
      failing: boolean;
      /** Format: uuid */
      id: string;
      /** @description With no tags either, every store. */
      stores: string[];
      /** @description Also the stores that have one of these. */
      tags: string[];
      /** @description An address, a URL or a printer's id. "@store" is the contact of the alert's store, or a printer there that can print. Of a URL, only the host is ever shown. */
      to: string;
      /** @enum {string} */
      type: 'email' | 'slack' | 'teams' | 'printer';
      /** @description Empty for every type of alert, and no report. */
      types: (
        | 'paper-out'
        | 'paper-low'
        | 'cover-open'
        | 'printer-offline'
        | 'store-offline'
        | 'job-stuck'
        | 'ticket-lost'
        | 'printer-error'
        | 'template-fault'
        | 'orders-refused'
        | 'weekly-report'
      )[];
      /** @description Why it cannot work as the server is set up. */
      warning?: string;
      /** @description The tags of the franchisee who made it. It loses any store that they lose. */
      whileTagged: string[];
    };
    ChannelDelivery: {
      /** @description Empty for a test or a report. */
      alerts: string[];
      attempts: {
        /** Format: date-time */
        at: string;
        /** @description Seconds. */
        duration: number;
        /** @description Why there was no answer, or why the answer was no. */
        error?: string;
        /** @description No retry could succeed. */
        final?: boolean;
        /**
         * Format: uuid
         * @description The job that prints a notice.
         */
        job?: string;
        /** @description The seconds that the receiver asked for. */
        retryAfter?: number;
        /** @description The receiver's HTTP status, or a mail server's code. */
        status?: number;
      }[];
      /** Format: uuid */
      channel: string;
      /** @description That contact's address. */
      contact?: string;
      /** Format: date-time */
      createdAt: string;
      /** Format: uuid */
      id: string;
      lines: string[];
      /** Format: date-time */
      nextAttemptAt: string | null;
      /** @enum {string} */
      state: 'pending' | 'delivered' | 'failed';
      /** @description Where a notice prints, or whose contact is written to. */
      store?: string;
      subject: string;
    };
    Command: {
      agent: string;
      /** @description For an update, the SHA-256 of the package. */
      build: string | null;
      /** Format: date-time */
      createdAt: string;
      /** Format: date-time */
      finishedAt: string | null;
      /** Format: uuid */
      id: string;
      message: string | null;
      /** @description Why it failed or was skipped. Stable, unlike the message. */
      reason: string | null;
      /** Format: uuid */
      rollout: string | null;
      /** Format: date-time */
      startedAt: string | null;
      /** @enum {string} */
      state: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled' | 'skipped';
      store: string;
      /** @enum {string} */
      type: 'log' | 'doctor' | 'restart' | 'update';
      /** @enum {string} */
      when: 'now' | 'closed';
    };
    CommandWithResult: {
      agent: string;
      /** @description For an update, the SHA-256 of the package. */
      build: string | null;
      /** Format: date-time */
      createdAt: string;
      findings?: {
        advice?: string;
        says: string;
        subject: string;
        /** @enum {string} */
        verdict: 'ok' | 'warn' | 'fail';
      }[];
      /** Format: date-time */
      finishedAt: string | null;
      /** Format: uuid */
      id: string;
      log?: {
        /** @description By the box's clock. */
        at: string;
        job?: string;
        level: string;
        message: string;
      }[];
      message: string | null;
      /** @description Why it failed or was skipped. Stable, unlike the message. */
      reason: string | null;
      /** Format: uuid */
      rollout: string | null;
      /** Format: date-time */
      startedAt: string | null;
      /** @enum {string} */
      state: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled' | 'skipped';
      store: string;
      /** @enum {string} */
      type: 'log' | 'doctor' | 'restart' | 'update';
      /** @enum {string} */
      when: 'now' | 'closed';
    };
    Delivery: {
      attempts: {
        /** Format: date-time */
        at: string;
        /** @description Seconds. */
        duration: number;
        /** @description Why there was no answer, or why the answer was no. */
        error?: string;
        /** @description No retry could succeed. */
        final?: boolean;
        /**
         * Format: uuid
         * @description The job that prints a notice.
         */
        job?: string;
        /** @description The seconds that the receiver asked for. */
        retryAfter?: number;
        /** @description The receiver's HTTP status, or a mail server's code. */
        status?: number;
      }[];
      /** Format: date-time */
      createdAt: string;
      event: components['schemas']['Event'];
      /**
       * Format: uuid
       * @description The header `webhook-id`, the same at every attempt.
       */
      id: string;
      /** Format: date-time */
      nextAttemptAt: string | null;
      /** @enum {string} */
      state: 'pending' | 'delivered' | 'failed';
      /** Format: uuid */
      webhook: string;
    };
    Device: {
      /** @description For `POST /v1/printers`. A serial one still needs `?baud=`. */
      connection: string;
      /** @description `serial`, `usb` or `tcp`. */
      kind: string;
      manufacturer: string | null;
      model: string | null;
      /** @description The printer that already uses it. */
      printer: string | null;
      serialNumber: string | null;
      suggestedProfile: string | null;
      usbId: string | null;
    };
    Difference: {
      after: string | null;
      /** @description As an export writes it. Null for none. */
      before: string | null;
      /** @description The name of its column in the import's file. */
      field: string;
    };
    Event: {
      /** Format: date-time */
      at: string;
      data: {
        agent?: string;
        broadcast?: string;
        job?: string;
        message?: string;
        metadata?: {
          [key: string]: unknown;
        };
        number?: string;
        order?: string;
        printer?: string | null;
        reasons?: string[];
        revision?: number;
        state?: string;
      } & {
        [key: string]: unknown;
      };
      id: string;
      store: string | null;
      /** @description The id of the job, order, printer, agent or alert. */
      subject: string | null;
      /** @enum {string} */
      type:
        | 'job.queued'
        | 'job.rendered'
        | 'job.delivered'
        | 'job.printing'
        | 'job.printed'
        | 'job.sent'
        | 'job.unconfirmed'
        | 'job.failed'
        | 'job.expired'
        | 'job.canceled'
        | 'order.pending'
        | 'order.printed'
        | 'order.sent'
        | 'order.unconfirmed'
        | 'order.failed'
        | 'order.canceled'
        | 'order.created'
        | 'order.changed'
        | 'order.voided'
        | 'printer.status'
        | 'agent.online'
        | 'agent.offline'
        | 'agent.damaged'
        | 'alert.fired'
        | 'alert.resolved'
        | 'webhook.test'
        | 'webhook.printnode'
        | 'stream.reset'
        | 'stream.heartbeat';
    };
    FleetVersions: {
      /** @description It differs once one is added, edited or removed. */
      agents: string;
      /** @description It differs once one is added, edited or removed. */
      printers: string;
      /** @description It differs once one is added, edited or removed. */
      stores: string;
    };
    HourlyStats: {
      canceled: number;
      expired: number;
      failed: number;
      /** Format: date-time */
      hour: string;
      /** @description Millimetres. */
      paperUsed: number;
      printed: number;
      sent: number;
      /** @description Seconds from due to printed. */
      timeToPrint: {
        median: number;
        p95: number;
      } | null;
      unconfirmed: number;
    };
    ImportReport: {
      changes: {
        /** @enum {string} */
        action: 'create' | 'update';
        /** @description With `fields=true`. */
        fields?: components['schemas']['Difference'][];
        /** @description A station's is STORE/NAME. */
        id: string;
        /** @enum {string} */
        kind: 'store' | 'agent' | 'printer' | 'station';
        row: number;
      }[];
      dryRun: boolean;
      /** @description What to type into the new printers that poll, shown this once. */
      pollUrls: {
        pollUrl: string;
        printer: string;
        store: string;
      }[];
      rows: number;
      /** @description The sheet of a workbook that was read. */
      sheet?: string;
      /** @description The new agents' tokens, shown this once. */
      tokens: {
        agent: string;
        store: string;
        token: string;
      }[];
      totals: {
        agent: {
          create: number;
          unchanged: number;
          update: number;
        };
        printer: {
          create: number;
          unchanged: number;
          update: number;
        };
        station: {
          create: number;
          unchanged: number;
          update: number;
        };
        store: {
          create: number;
          unchanged: number;
          update: number;
        };
      };
      unchanged: number;
      warnings: {
        column?: string;
        message: string;
        row?: number;
      }[];
    };
    Job: {
      /** Format: date-time */
      acknowledgedAt: string | null;
      /** @description The name of the key. */
      acknowledgedBy: string | null;
      /** Format: uuid */
      broadcast: string | null;
      /**
       * @description How the printer confirmed it.
       * @enum {string|null}
       */
      confirmation: 'process-id' | 'paper-status' | 'etb' | 'none' | 'job-result' | null;
      copies: number;
      /** Format: date-time */
      createdAt: string;
      events: {
        /** Format: date-time */
        at: string;
        printer: string;
        reasons: string[];
        /** @enum {string} */
        state:
          | 'queued'
          | 'rendered'
          | 'delivered'
          | 'printing'
          | 'printed'
          | 'sent'
          | 'unconfirmed'
          | 'failed'
          | 'expired'
          | 'canceled';
      }[];
      /** Format: date-time */
      expiresAt: string;
      /** Format: uuid */
      id: string;
      /** @description The printer's answers to `identify`. */
      information?: string[];
      /** @enum {string} */
      kind: 'document' | 'raw' | 'action';
      /** @description It expired, failed or is unconfirmed, and nobody has reprinted or acknowledged it. */
      lost: boolean;
      marks: ('reprint' | 'possibleDuplicate' | 'reroutedFrom')[];
      /** @description Why it failed, or why it stays in its printer, in words. */
      message?: string;
      metadata?: {
        [key: string]: unknown;
      };
      /**
       * @description It tells the staff of another printer's trouble.
       * @enum {boolean}
       */
      notice?: true;
      /**
       * @description `reprint` prints a copy marked POSSIBLE DUPLICATE when a ticket may or may not be on paper.
       * @enum {string}
       */
      onUnconfirmed: 'leave' | 'reprint';
      order: {
        /** Format: uuid */
        id: string;
        /**
         * @description Null for a job of release 0.1.0.
         * @enum {string|null}
         */
        kind: 'new' | 'change' | 'void' | 'reprint' | null;
        number: string;
        /** @description Of the order, when this ticket was made. */
        revision: number | null;
        /** @description kitchen, expediter, receipt or delivery. */
        role: string;
      } | null;
      /** Format: date-time */
      printAt: string;
      /** @description Where it is now, or where it printed. */
      printer: string;
      /** @description What it waits for, or why it ended as it did. */
      reasons: string[];
      /** @description Its newest reprint, and the name of the key that asked for it. */
      reprint: {
        /** Format: date-time */
        at: string;
        by: string | null;
        /** Format: uuid */
        id: string;
      } | null;
      /** Format: uuid */
      reprintOf: string | null;
      reroutedFrom: string | null;
      /** @enum {string} */
      state:
        | 'queued'
        | 'rendered'
        | 'delivered'
        | 'printing'
        | 'printed'
        | 'sent'
        | 'unconfirmed'
        | 'failed'
        | 'expired'
        | 'canceled';
      /** @description The station that it was sent to. */
      station: string | null;
      store: string;
      template: {
        id: string;
        version: number;
      } | null;
      warnings: {
        code: string;
        message: string;
        pointer?: string;
      }[];
    };
    Key: {
      /** @description It may open the cash drawer. */
      allowDrawer: boolean;
      /** @description It may print raw bytes, if it may also open the drawer. */
      allowRaw: boolean;
      /** Format: date-time */
      createdAt: string;
      /**
       * Format: date-time
       * @description Null for never.
       */
      expiresAt: string | null;
      /** Format: uuid */
      id: string;
      name: string;
      /** @description Pages of these origins may use it in a browser. */
      origins: string[];
      /** @description It sees only the jobs and orders that it posted. */
      ownJobsOnly: boolean;
      /** @description Requests a minute; 0 for no limit. Null for the server's default. */
      rateLimit: number | null;
      scopes: ('print' | 'read' | 'admin')[];
      /** @description With `tags` null as well, null stands for every store. */
      stores: string[] | null;
      /** @description Also every store that has one of these, while it has it. */
      tags: string[] | null;
      /** @description The tags of the franchisee who made it. It loses any store that they lose. */
      whileTagged: string[];
    };
    Order: {
      /** @description Prints at every station. */
      allergy?: string | null;
      /** Format: date-time */
      changedAt: string;
      /** Format: date-time */
      createdAt: string;
      customer?: {
        address?: string | null;
        instructions?: string | null;
        name?: string | null;
        phone?: string | null;
      } | null;
      /** @description For your own templates, as `order.data`. */
      data?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description When it should be ready. It prints at once all the same.
       */
      dueAt?: string | null;
      guests?: number | null;
      /** Format: uuid */
      id: string;
      items?: {
        allergy?: string | null;
        category?: string | null;
        /** @description The stations that get a copy. Ignored in a request. */
        copiedTo?: string[];
        course?: (string | number) | null;
        /** @description Yours. It is given back. */
        id?: (string | number) | null;
        /** @description False for an item that prints on receipts only. */
        kitchen?: boolean | null;
        modifiers?:
          | (
              | string
              | {
                  modifiers?:
                    | (
                        | string
                        | {
                            modifiers?:
                              | (
                                  | string
                                  | {
                                      modifiers?: unknown[] | null;
                                      name?: string | null;
                                      /** @description Of one. */
                                      price?: number | null;
                                      /** @description In one of what it modifies. */
                                      quantity?: number | null;
                                    }
                                )[]
                              | null;
                            name?: string | null;
                            /** @description Of one. */
                            price?: number | null;
                            /** @description In one of what it modifies. */
                            quantity?: number | null;
                          }
                      )[]
                    | null;
                  name?: string | null;
                  /** @description Of one. */
                  price?: number | null;
                  /** @description In one of what it modifies. */
                  quantity?: number | null;
                }
            )[]
          | null;
        name: string;
        note?: string | null;
        /** @description Of one, or of one `unit`, without its modifiers. */
        price?: number | null;
        quantity: number;
        /** @description The station that makes it. Ignored in a request. */
        routedTo?: string;
        seat?: (string | number) | null;
        /** @description Goes before `category`, where the store has it. */
        station?: string | null;
        /** @example kg */
        unit?: string | null;
      }[];
      /** @description Oldest first. */
      jobs: components['schemas']['Job'][];
      /** @description Yours. It is stored and given back. */
      metadata?: {
        [key: string]: unknown;
      };
      note?: string | null;
      number: string;
      /** @example Paid by card */
      payment?: string | null;
      revision: number;
      /** @description Who took the order. */
      server?: string | null;
      /** @example dine-in */
      service?: string | null;
      /**
       * @description The sum of its tickets, those of changes and voids included.
       * @enum {string}
       */
      state: 'pending' | 'printed' | 'sent' | 'unconfirmed' | 'failed' | 'canceled';
      store: string;
      table?: (string | number) | null;
      /** @description Printed as they are given. */
      totals?: {
        delivery?: number | null;
        discount?: number | null;
        /** @description Taxes and fees, each under its own name. */
        lines?:
          | {
              amount?: number | null;
              name?: string | null;
            }[]
          | null;
        subtotal?: number | null;
        tax?: number | null;
        tip?: number | null;
        total?: number | null;
      } | null;
      /** Format: date-time */
      voidedAt: string | null;
    };
    Paper: {
      message: string;
      printer: string;
      /** @description Why a figure is missing, or in doubt. */
      reasons: (
        | 'roll-change-not-seen'
        | 'roll-length-unknown'
        | 'longer-than-expected'
        | 'too-little-history'
        | 'no-recent-use'
      )[];
      /** @description Millimetres. */
      remaining: number | null;
      roll: {
        /** @description Millimetres. */
        length: number | null;
        /** @enum {string|null} */
        lengthFrom: 'set' | 'measured' | null;
        /** Format: date-time */
        loadedAt: string | null;
        /** @description Millimetres. */
        used: number | null;
      };
      /** Format: date-time */
      runsOutAt: string | null;
      store: string;
      used: {
        /** @description Millimetres. */
        lastDay: number;
        /** @description Millimetres. */
        lastWeek: number;
        /** @description Millimetres. */
        total: number;
      };
    };
    Preview: {
      /** @description How many bytes go to the printer. */
      byteLength: number;
      png: string;
      /** @description With `raw`: what the model would skip, cut off or misread. */
      problems?: string[];
      text: string;
      warnings: {
        code: string;
        message: string;
        pointer?: string;
      }[];
    };
    Printer: {
      /** @description None for a printer that polls. */
      agent: string | null;
      /** @description A printer in the same store. */
      backup: string | null;
      /** @example tcp://192.168.1.50:9100 */
      connection: string;
      /** Format: date-time */
      createdAt: string;
      /** @description What it was found to answer. Null until then, and with a 0.1.0 agent. */
      detected: {
        /** @description It reports changes unasked. */
        automaticStatus: boolean;
        /**
         * @description The best proof that it gives of a job.
         * @enum {string}
         */
        confirmation: 'process-id' | 'paper-status' | 'etb' | 'none' | 'job-result';
        /** @description How it differs from its profile. */
        differences: string[];
        /** @description What it calls itself. A clone may use another's name. */
        model?: string;
        /** @description Where it is now, if it has left its `connection`. */
        movedTo?: string;
        /** @description It answers status polls. */
        realtime: boolean;
      } | null;
      /** @description Seconds unable to print before jobs move to the backup. */
      failoverAfter: number;
      id: string;
      name: string;
      /**
       * @description `reprint` prints a copy marked POSSIBLE DUPLICATE when a ticket may or may not be on paper.
       * @enum {string}
       */
      onUnconfirmed: 'leave' | 'reprint';
      overrides: {
        /**
         * @description The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.
         * @enum {number|null}
         */
        buzzerTerminal?: 1 | 2 | null;
        /**
         * @description The double-byte encoding that this unit prints; null to draw all such text.
         * @enum {string|null}
         */
        doubleByte?: 'gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr' | null;
        /** @description Bytes that it takes in before it pushes back. */
        receiveBuffer?: number;
        /** @description False if a two-colour model has an all-black ribbon. */
        red?: boolean;
        /** @description What this unit answers. */
        status?: {
          /** @description The `GS a` mask that it takes; 0 if it has no automatic status. */
          asb?: number;
          /** @description It has `DLE DC4 8`. */
          clearBuffer?: boolean;
          /**
           * @description How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all.
           * @enum {string}
           */
          confirmation?: 'process-id' | 'paper-status' | 'etb' | 'none';
          /** @description Its drawer's switch is high while the drawer is open. Most are high while shut. */
          drawerHighWhenOpen?: boolean;
          /** @description It answers `GS r 2`. */
          drawerStatus?: boolean;
          /** @description Bits of the `GS r 1` reply that mean "no paper". */
          paperStatusEndBits?: number;
          /** @description Bits of the `GS r 1` reply that mean "near the end". */
          paperStatusLowBits?: number;
          /** @description It answers `DLE EOT` 1 to 4. */
          realtime?: boolean;
          /** @description `DLE EOT 3` shows an open cover as a mechanical error. */
          realtimeCoverError?: boolean;
          /** @description It also answers `DLE EOT 5`, on the paper holder. */
          realtimeHolder?: boolean;
          /** @description It answers `DLE EOT` on a serial line only. */
          realtimeSerialOnly?: boolean;
          /** @description Bit 7 of `DLE EOT 1` is set until the paper is torn off. */
          realtimeTearBit?: boolean;
          /** @description The `n` of the `ESC c 4` without which it prints on past the end of the paper. */
          stopAtPaperEnd?: number | null;
        };
        /** @description Printable dots in a line. */
        width?: number;
      };
      /** @description Its jobs wait. */
      paused: boolean;
      /** @description Its id in PrintNode's API, under `/printnode`. */
      printNodeId: number;
      /** @description A profile's id, or the model's name as it stands on the printer. */
      profile: string;
      /** @description Its jobs go to this printer instead. */
      redirect: string | null;
      /** @description Hold a TCP connection only while printing and polling. */
      shared: boolean;
      status: {
        /** Format: date-time */
        at: string;
        /**
         * @description The cash drawer. Left out where the printer does not tell.
         * @enum {string}
         */
        drawer?: 'open' | 'closed';
        message?: string;
        reasons: string[];
        /** @enum {string} */
        state: 'idle' | 'printing' | 'stopped' | 'offline' | 'unknown';
      };
      store: string;
    };
    PrinterReport: {
      canceled: number;
      /** @description `printed`, out of the tickets that were not canceled. From 0 to 1. */
      confirmedShare: number | null;
      /** @description `downSeconds`, by cause. */
      downCauses: {
        'cover-open': number;
        'paper-out': number;
        'printer-error': number;
        'printer-offline': number;
        'store-offline': number;
      };
      /** @description The part of those in which a printer could not print. */
      downSeconds: number;
      expired: number;
      failed: number;
      /** @description Tickets that ended in the period, in any of the next six states. */
      jobs: number;
      /** @description Unconfirmed, failed or expired, even if someone has dealt with it. */
      lost: number;
      name: string;
      /** @description Opening hours in the period, up to now. */
      openSeconds: number;
      /** @description Millimetres. */
      paperUsed: number;
      /** @description The same for the period of equal length that ends at `since`. */
      previous: components['schemas']['ReportFigures'];
      printed: number;
      printer: string;
      sent: number;
      store: string;
      /** @description Seconds from due to printed or sent. The median and p95 are estimates. */
      timeToPrint: {
        mean: number;
        median: number;
        p95: number;
      } | null;
      unconfirmed: number;
    };
    Problem: {
      /** @description Stable, unlike the words. */
      code: string;
      detail: string;
      errors?: {
        /** @description A spreadsheet's column. */
        column?: string;
        detail: string;
        /** @description The query parameter or header. */
        parameter?: string;
        /** @description A JSON pointer into the body. */
        pointer?: string;
        /** @description A spreadsheet's row. */
        row?: number;
      }[];
      status: number;
      title: string;
      type: string;
    };
    Queue: {
      /** @description Tickets that expired, failed or are unconfirmed, and that nobody has dealt with. */
      lost: number;
      /** Format: date-time */
      oldestLostAt: string | null;
      /** Format: date-time */
      oldestUnconfirmedAt: string | null;
      /**
       * Format: date-time
       * @description When it became due.
       */
      oldestWaitingAt: string | null;
      printer: string;
      /** @description Jobs held for later. */
      scheduled: number;
      store: string;
      /** @description Unconfirmed jobs that nobody has reprinted or acknowledged. */
      unconfirmed: number;
      /** @description Jobs that are due and not final. */
      waiting: number;
    };
    ReportFigures: {
      canceled: number;
      /** @description `printed`, out of the tickets that were not canceled. From 0 to 1. */
      confirmedShare: number | null;
      /** @description `downSeconds`, by cause. */
      downCauses: {
        'cover-open': number;
        'paper-out': number;
        'printer-error': number;
        'printer-offline': number;
        'store-offline': number;
      };
      /** @description The part of those in which a printer could not print. */
      downSeconds: number;
      expired: number;
      failed: number;
      /** @description Tickets that ended in the period, in any of the next six states. */
      jobs: number;
      /** @description Unconfirmed, failed or expired, even if someone has dealt with it. */
      lost: number;
      /** @description Opening hours in the period, up to now. */
      openSeconds: number;
      /** @description Millimetres. */
      paperUsed: number;
      printed: number;
      sent: number;
      /** @description Seconds from due to printed or sent. The median and p95 are estimates. */
      timeToPrint: {
        mean: number;
        median: number;
        p95: number;
      } | null;
      unconfirmed: number;
    };
    Rollout: {
      /** @description Its commands, by state. */
      counts: {
        [key: string]: number;
      };
      /** Format: date-time */
      createdAt: string;
      /** Format: date-time */
      finishedAt: string | null;
      first: number;
      /** Format: uuid */
      id: string;
      /** @description Why it was stopped. */
      message: string | null;
      pause: number;
      /** @enum {string} */
      state: 'running' | 'done' | 'stopped' | 'cancelled';
      /** @enum {string} */
      type: 'log' | 'doctor' | 'restart' | 'update';
      /** @enum {string} */
      when: 'now' | 'closed';
      /**
       * Format: date-time
       * @description When the first stores had done well.
       */
      widenedAt: string | null;
    };
    SavedTemplate: {
      builtIn: boolean;
      /** Format: date-time */
      createdAt: string | null;
      description?: string;
      document: {
        [key: string]: unknown;
      };
      id: string;
      sample?: {
        [key: string]: unknown;
      };
      /** @description Where it is tried. Null if it is for all. */
      stores: string[] | null;
      /** @description 0 is the shipped one. Stored ones count from 1. */
      version: number;
      /** @description What failed when it was tried. */
      warnings: {
        code: string;
        message: string;
        pointer: string;
      }[];
    };
    Search: {
      found: components['schemas']['Device'][];
      identify: boolean;
      message: string | null;
      port: number;
      range: string;
      /** Format: date-time */
      startedAt: string;
      /** @enum {string} */
      state: 'searching' | 'done' | 'failed';
    };
    Session: {
      /** Format: date-time */
      expiresAt: string | null;
      /** @description For a user, their name and rights in a key's form. */
      key: components['schemas']['Key'];
      /** @description Those in reach now. Null for every store. */
      stores: string[] | null;
      user: components['schemas']['User'] | null;
    };
    Station: {
      /** @description It gets a copy of the items of these, which other stations make. */
      alsoCategories: string[];
      /** @description Items of these print here. */
      categories: string[];
      name: string;
      /** @description A printer of the same store. */
      printer: string;
      store: string;
    };
    Store: {
      /** @description Whom to tell of trouble in the store. It is replaced as a whole. */
      contact: {
        /** Format: email */
        email?: string;
        name?: string;
        phone?: string;
      } | null;
      /** Format: date-time */
      createdAt: string;
      currency: string;
      /**
       * @description For items that match no station.
       * @example grill
       */
      defaultStation: string | null;
      /** @description In its time zone. A day that is left out is closed. Null for always open. */
      hours: {
        [key: string]: string[];
      } | null;
      id: string;
      locale: string;
      /** @description The words on marked tickets, where those of its locale will not do. */
      marks: {
        possibleDuplicate: string;
        reprint: string;
        reroutedFrom: string;
      };
      name: string;
      /** @description Items of these print at no station. */
      receiptOnlyCategories: string[];
      tags: string[];
      timezone: string;
    };
    StoreReport: {
      canceled: number;
      /** @description `printed`, out of the tickets that were not canceled. From 0 to 1. */
      confirmedShare: number | null;
      /** @description `downSeconds`, by cause. */
      downCauses: {
        'cover-open': number;
        'paper-out': number;
        'printer-error': number;
        'printer-offline': number;
        'store-offline': number;
      };
      /** @description The part of those in which a printer could not print. */
      downSeconds: number;
      expired: number;
      failed: number;
      /** @description Tickets that ended in the period, in any of the next six states. */
      jobs: number;
      /** @description Unconfirmed, failed or expired, even if someone has dealt with it. */
      lost: number;
      name: string;
      /** @description Opening hours in the period, up to now. */
      openSeconds: number;
      /** @description Millimetres. */
      paperUsed: number;
      /** @description The same for the period of equal length that ends at `since`. */
      previous: components['schemas']['ReportFigures'];
      printed: number;
      sent: number;
      store: string;
      /** @description Seconds from due to printed or sent. The median and p95 are estimates. */
      timeToPrint: {
        mean: number;
        median: number;
        p95: number;
      } | null;
      unconfirmed: number;
    };
    Template: {
      builtIn: boolean;
      /** Format: date-time */
      createdAt: string | null;
      description?: string;
      document: {
        [key: string]: unknown;
      };
      id: string;
      sample?: {
        [key: string]: unknown;
      };
      /** @description Where it is tried. Null if it is for all. */
      stores: string[] | null;
      /** @description 0 is the shipped one. Stored ones count from 1. */
      version: number;
    };
    User: {
      /** Format: date-time */
      createdAt: string;
      email: string;
      hasPassword: boolean;
      /** Format: uuid */
      id: string;
      name: string | null;
      /**
       * @description A viewer reads. A manager also prints. An operator also changes things. An admin also manages users and keys, and reads the audit log.
       * @enum {string}
       */
      role: 'admin' | 'operator' | 'manager' | 'viewer';
      /**
       * Format: date-time
       * @description The last time. Null until they have accepted.
       */
      signedInAt: string | null;
      /** @description With `tags` null as well, null stands for every store. */
      stores: string[] | null;
      /** @description Also every store that has one of these, while it has it. */
      tags: string[] | null;
      /** @description The tags of the franchisee who made it. It loses any store that they lose. */
      whileTagged: string[];
    };
    Webhook: {
      /** Format: date-time */
      createdAt: string;
      description: string | null;
      enabled: boolean;
      /** @description Its last delivery has not arrived. */
      failing: boolean;
      /** Format: uuid */
      id: string;
      /** @description Empty for every store. */
      stores: string[];
      /** @description Empty for every type. */
      types: (
        | 'job.*'
        | 'order.*'
        | 'printer.*'
        | 'agent.*'
        | 'alert.*'
        | 'job.queued'
        | 'job.rendered'
        | 'job.delivered'
        | 'job.printing'
        | 'job.printed'
        | 'job.sent'
        | 'job.unconfirmed'
        | 'job.failed'
        | 'job.expired'
        | 'job.canceled'
        | 'order.pending'
        | 'order.printed'
        | 'order.sent'
        | 'order.unconfirmed'
        | 'order.failed'
        | 'order.canceled'
        | 'order.created'
        | 'order.changed'
        | 'order.voided'
        | 'printer.status'
        | 'agent.online'
        | 'agent.offline'
        | 'agent.damaged'
        | 'alert.fired'
        | 'alert.resolved'
      )[];
      url: string;
      /** @description The tags of the franchisee who made it. It loses any store that they lose. */
      whileTagged: string[];
    };
  };
  responses: never;
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
  Downloads_windowsScript: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'text/plain': string;
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Downloads_script: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'text/plain': string;
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Downloads_hash: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'text/plain': string;
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Downloads_package: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/gzip': string;
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Downloads_client: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/gzip': string;
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Health_alive: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {string} */
            status: 'ok';
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Operations_scrape: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'text/plain': string;
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Health_ready: {
    parameters: {
      query?: {
        /** @description Unless it is `false`, any problem gives 503. */
        strict?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            problems?: {
              detail: string;
              /** @enum {string} */
              service: 'database' | 'queue' | 'broker' | 'renderer' | 'tracker';
            }[];
            /**
             * @description When degraded, a job is accepted but may wait.
             * @enum {string}
             */
            status: 'ok' | 'degraded';
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agents_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
        store?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Agent'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agents_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "id": "0412-spare",
         *       "store": "0412",
         *       "name": "Spare box"
         *     }
         */
        'application/json': {
          id?: string;
          name?: string;
          store: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** Format: date-time */
            createdAt: string;
            enrolled: boolean;
            id: string;
            /** @description The last time that it found its journal damaged. */
            journalDamage: {
              /** Format: date-time */
              at: string;
              cause: string;
            } | null;
            name: string;
            /** Format: date-time */
            seenAt: string | null;
            status: {
              /** Format: date-time */
              at: string;
              /** @enum {string} */
              state: 'online' | 'offline';
            };
            store: string;
            /** @description Shown this once. It enrols one agent. */
            token: string;
            version: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agents_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/agents`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Agent'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agents_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @example 0412-spare */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agents_change: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/agents`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "name": "Under the counter"
         *     }
         */
        'application/json': {
          name?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Agent'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Boxes_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/agents`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Box'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Commands_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
        state?: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled' | 'skipped';
        type?: 'log' | 'doctor' | 'restart' | 'update';
      };
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/agents`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Command'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Commands_create: {
    parameters: {
      query?: {
        /**
         * @description Seconds to hold the answer until the command has ended.
         * @example 30
         */
        wait?: number;
      };
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/agents`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "type": "doctor"
         *     }
         */
        'application/json': {
          /** @enum {string} */
          type: 'log' | 'doctor' | 'restart' | 'update';
          /**
           * @description `closed` waits until the store is. It is the default for an update only.
           * @enum {string}
           */
          when?: 'now' | 'closed';
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['CommandWithResult'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Commands_read: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until the command has ended. */
        wait?: number;
      };
      header?: never;
      path: {
        /** @description One of those in `GET /v1/agents/{id}/commands`. */
        command: string;
        /**
         * @description One of those in `GET /v1/agents`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['CommandWithResult'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Commands_cancel: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/agents/{id}/commands`. */
        command: string;
        /**
         * @description One of those in `GET /v1/agents`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['CommandWithResult'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Discovery_devices: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/agents`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Device'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Discovery_lastSearch: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/agents`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Search'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Discovery_search: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/agents`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "range": "127.0.0.1",
         *       "port": 9100
         *     }
         */
        'application/json': {
          /**
           * @description Ask each printer for its model. An office printer may print a page of it.
           * @default false
           */
          identify?: boolean;
          /** @default 9100 */
          port?: number;
          /** @description Private IPv4 addresses: `192.168.1.0/24`, `192.168.1.20-192.168.1.60`, or one. */
          range: string;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Search'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Agents_rotate: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @example 0412-spare */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** Format: date-time */
            createdAt: string;
            enrolled: boolean;
            id: string;
            /** @description The last time that it found its journal damaged. */
            journalDamage: {
              /** Format: date-time */
              at: string;
              cause: string;
            } | null;
            name: string;
            /** Format: date-time */
            seenAt: string | null;
            status: {
              /** Format: date-time */
              at: string;
              /** @enum {string} */
              state: 'online' | 'offline';
            };
            store: string;
            /** @description Shown this once. It enrols one agent. */
            token: string;
            version: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Alerts_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
        printer?: string;
        state?: 'firing' | 'resolved';
        store?: string;
        type?:
          | 'paper-out'
          | 'paper-low'
          | 'cover-open'
          | 'printer-offline'
          | 'store-offline'
          | 'job-stuck'
          | 'ticket-lost'
          | 'printer-error'
          | 'template-fault'
          | 'orders-refused';
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Alert'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Alerts_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/alerts`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Alert'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Alerts_dismiss: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/alerts`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Alert'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Alerts_release: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/alerts`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Alert'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Alerts_snooze: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/alerts`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "seconds": 600
         *     }
         */
        'application/json': {
          /** @description 3600 by default. 0 ends a snooze. */
          seconds?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Alert'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Alerts_take: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/alerts`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Alert'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Assets_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Asset'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Assets_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "id": "logo",
         *       "data": "PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHdpZHRoPSI2NCIgaGVpZ2h0PSI2NCI+PGNpcmNsZSBjeD0iMzIiIGN5PSIzMiIgcj0iMzAiLz48L3N2Zz4="
         *     }
         */
        'application/json': {
          /** @description PNG, JPEG, WebP or SVG. */
          data: string;
          id?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Asset'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Assets_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/assets`.
         * @example logo
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Asset'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Assets_put: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/assets`.
         * @example logo
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "data": "PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHdpZHRoPSI2NCIgaGVpZ2h0PSI2NCI+PHBhdGggZD0iTTMyIDIgNjIgNjJIMnoiLz48L3N2Zz4="
         *     }
         */
        'application/json': {
          /** @description PNG, JPEG, WebP or SVG. */
          data: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Asset'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Assets_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/assets`.
         * @example logo
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Operations_audit: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        /** @description A key's id, or a user's. */
        key?: string;
        limit?: number;
        /** @description Part of a name, an address, an action, a path or an id. */
        search?: string;
        store?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['AuditEntry'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Boxes_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
        store?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Box'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Broadcasts_list: {
    parameters: {
      query?: {
        cursor?: string;
        limit?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['BroadcastSummary'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Broadcasts_create: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: {
        /** @description A repeat with the same key gets the first answer, and prints nothing. */
        'Idempotency-Key'?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "tags": [],
         *       "station": "grill",
         *       "document": {
         *         "blocks": [
         *           {
         *             "type": "text",
         *             "text": "We close at ten",
         *             "size": 2
         *           },
         *           {
         *             "type": "cut"
         *           }
         *         ]
         *       }
         *     }
         */
        'application/json': {
          copies?: number;
          /** @description The template's variables. */
          data?: {
            [key: string]: unknown;
          };
          /** @description A ticket, the same for every printer. */
          document?: {
            /** @description For editors; ignored. */
            $schema?: string;
            blocks: (
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  bold?: boolean;
                  /**
                   * @description Red is printed white on black where the model has one colour.
                   * @enum {string}
                   */
                  color?: 'black' | 'red';
                  /**
                   * @description Base direction of each paragraph. "auto" takes it from the first letter.
                   * @enum {string}
                   */
                  direction?: 'auto' | 'ltr' | 'rtl';
                  /** @description Looks the same as bold on a thermal printer. */
                  doubleStrike?: boolean;
                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                  draw?: boolean;
                  /**
                   * @description "a" is the standard font and "b" the small one.
                   * @enum {string}
                   */
                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                  /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                  indent?: number;
                  /** @description White on black. */
                  invert?: boolean;
                  /** @description Dots from the top of one line to the top of the next. */
                  lineSpacing?: number;
                  /** @description Blank dots at the sides: one number for both, or {left, right}. */
                  margin?:
                    | number
                    | {
                        left?: number;
                        right?: number;
                      };
                  /**
                   * @description Turns each character clockwise, in degrees.
                   * @enum {number}
                   */
                  rotate?: 0 | 90 | 180 | 270;
                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                  size?:
                    | number
                    | {
                        height?: number;
                        width?: number;
                      };
                  /** @description Smooths enlarged characters where the model can. */
                  smooth?: boolean;
                  /** @description Extra dots to the right of each character. */
                  spacing?: number;
                  /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                  tabs?: number[];
                  text:
                    | string
                    | (
                        | string
                        | {
                            bold?: boolean;
                            /**
                             * @description Red is printed white on black where the model has one colour.
                             * @enum {string}
                             */
                            color?: 'black' | 'red';
                            /** @description Looks the same as bold on a thermal printer. */
                            doubleStrike?: boolean;
                            /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                            draw?: boolean;
                            /**
                             * @description "a" is the standard font and "b" the small one.
                             * @enum {string}
                             */
                            font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                            /** @description White on black. */
                            invert?: boolean;
                            /**
                             * @description Turns each character clockwise, in degrees.
                             * @enum {number}
                             */
                            rotate?: 0 | 90 | 180 | 270;
                            /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                            size?:
                              | number
                              | {
                                  height?: number;
                                  width?: number;
                                };
                            /** @description Smooths enlarged characters where the model can. */
                            smooth?: boolean;
                            /** @description Extra dots to the right of each character. */
                            spacing?: number;
                            text: string;
                            /** @description true, or the thickness in dots. */
                            underline?: boolean | (0 | 1 | 2);
                          }
                      )[];
                  /** @enum {string} */
                  type: 'text';
                  /** @description true, or the thickness in dots. */
                  underline?: boolean | (0 | 1 | 2);
                  /** @description Turns the block by 180 degrees. */
                  upsideDown?: boolean;
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  bold?: boolean;
                  /**
                   * @description Red is printed white on black where the model has one colour.
                   * @enum {string}
                   */
                  color?: 'black' | 'red';
                  columns: {
                    /** @enum {string} */
                    align?: 'left' | 'center' | 'right';
                    bold?: boolean;
                    /**
                     * @description Red is printed white on black where the model has one colour.
                     * @enum {string}
                     */
                    color?: 'black' | 'red';
                    /** @description Looks the same as bold on a thermal printer. */
                    doubleStrike?: boolean;
                    /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                    draw?: boolean;
                    /**
                     * @description "a" is the standard font and "b" the small one.
                     * @enum {string}
                     */
                    font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                    /** @description White on black. */
                    invert?: boolean;
                    /**
                     * @description Turns each character clockwise, in degrees.
                     * @enum {number}
                     */
                    rotate?: 0 | 90 | 180 | 270;
                    /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                    size?:
                      | number
                      | {
                          height?: number;
                          width?: number;
                        };
                    /** @description Smooths enlarged characters where the model can. */
                    smooth?: boolean;
                    /** @description Extra dots to the right of each character. */
                    spacing?: number;
                    /** @description true, or the thickness in dots. */
                    underline?: boolean | (0 | 1 | 2);
                    /** @description In characters. "*", the default, takes a share of what is left. */
                    width?: number | '*';
                  }[];
                  /**
                   * @description Base direction of each paragraph. "auto" takes it from the first letter.
                   * @enum {string}
                   */
                  direction?: 'auto' | 'ltr' | 'rtl';
                  /** @description Looks the same as bold on a thermal printer. */
                  doubleStrike?: boolean;
                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                  draw?: boolean;
                  /**
                   * @description "a" is the standard font and "b" the small one.
                   * @enum {string}
                   */
                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                  /** @description Blank characters between columns. */
                  gap?: number;
                  /** @description White on black. */
                  invert?: boolean;
                  /** @description Dots from the top of one line to the top of the next. */
                  lineSpacing?: number;
                  /** @description Blank dots at the sides: one number for both, or {left, right}. */
                  margin?:
                    | number
                    | {
                        left?: number;
                        right?: number;
                      };
                  /**
                   * @description Turns each character clockwise, in degrees.
                   * @enum {number}
                   */
                  rotate?: 0 | 90 | 180 | 270;
                  rows: (
                    | string
                    | (
                        | string
                        | {
                            bold?: boolean;
                            /**
                             * @description Red is printed white on black where the model has one colour.
                             * @enum {string}
                             */
                            color?: 'black' | 'red';
                            /** @description Looks the same as bold on a thermal printer. */
                            doubleStrike?: boolean;
                            /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                            draw?: boolean;
                            /**
                             * @description "a" is the standard font and "b" the small one.
                             * @enum {string}
                             */
                            font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                            /** @description White on black. */
                            invert?: boolean;
                            /**
                             * @description Turns each character clockwise, in degrees.
                             * @enum {number}
                             */
                            rotate?: 0 | 90 | 180 | 270;
                            /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                            size?:
                              | number
                              | {
                                  height?: number;
                                  width?: number;
                                };
                            /** @description Smooths enlarged characters where the model can. */
                            smooth?: boolean;
                            /** @description Extra dots to the right of each character. */
                            spacing?: number;
                            text: string;
                            /** @description true, or the thickness in dots. */
                            underline?: boolean | (0 | 1 | 2);
                          }
                      )[]
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description White on black. */
                        invert?: boolean;
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                      }
                  )[][];
                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                  size?:
                    | number
                    | {
                        height?: number;
                        width?: number;
                      };
                  /** @description Smooths enlarged characters where the model can. */
                  smooth?: boolean;
                  /** @description Extra dots to the right of each character. */
                  spacing?: number;
                  /** @enum {string} */
                  type: 'table';
                  /** @description true, or the thickness in dots. */
                  underline?: boolean | (0 | 1 | 2);
                  /** @description Turns the block by 180 degrees. */
                  upsideDown?: boolean;
                }
              | {
                  /** @description Blank dots at the sides: one number for both, or {left, right}. */
                  margin?:
                    | number
                    | {
                        left?: number;
                        right?: number;
                      };
                  /** @enum {string} */
                  style?: 'solid' | 'dashed' | 'double' | 'thick';
                  /** @enum {string} */
                  type: 'rule';
                }
              | {
                  dots?: number;
                  /** @description 1 unless "dots" is given. */
                  lines?: number;
                  /** @description Pulls the paper back, where the model can. */
                  reverse?: boolean;
                  /**
                   * @description Goes on to the start of the next label or black mark, where the model can.
                   * @enum {string}
                   */
                  to?: 'label';
                  /** @enum {string} */
                  type: 'feed';
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  /** @description Blocks that are printed next to it. It stands on the left, or as "align" says. */
                  beside?: (
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                        indent?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                        tabs?: number[];
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @enum {string} */
                        type: 'text';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        columns: {
                          /** @enum {string} */
                          align?: 'left' | 'center' | 'right';
                          bold?: boolean;
                          /**
                           * @description Red is printed white on black where the model has one colour.
                           * @enum {string}
                           */
                          color?: 'black' | 'red';
                          /** @description Looks the same as bold on a thermal printer. */
                          doubleStrike?: boolean;
                          /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                          draw?: boolean;
                          /**
                           * @description "a" is the standard font and "b" the small one.
                           * @enum {string}
                           */
                          font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                          /** @description White on black. */
                          invert?: boolean;
                          /**
                           * @description Turns each character clockwise, in degrees.
                           * @enum {number}
                           */
                          rotate?: 0 | 90 | 180 | 270;
                          /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                          size?:
                            | number
                            | {
                                height?: number;
                                width?: number;
                              };
                          /** @description Smooths enlarged characters where the model can. */
                          smooth?: boolean;
                          /** @description Extra dots to the right of each character. */
                          spacing?: number;
                          /** @description true, or the thickness in dots. */
                          underline?: boolean | (0 | 1 | 2);
                          /** @description In characters. "*", the default, takes a share of what is left. */
                          width?: number | '*';
                        }[];
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Blank characters between columns. */
                        gap?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        rows: (
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[]
                          | {
                              /** @enum {string} */
                              align?: 'left' | 'center' | 'right';
                              bold?: boolean;
                              /**
                               * @description Red is printed white on black where the model has one colour.
                               * @enum {string}
                               */
                              color?: 'black' | 'red';
                              /** @description Looks the same as bold on a thermal printer. */
                              doubleStrike?: boolean;
                              /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                              draw?: boolean;
                              /**
                               * @description "a" is the standard font and "b" the small one.
                               * @enum {string}
                               */
                              font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                              /** @description White on black. */
                              invert?: boolean;
                              /**
                               * @description Turns each character clockwise, in degrees.
                               * @enum {number}
                               */
                              rotate?: 0 | 90 | 180 | 270;
                              /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                              size?:
                                | number
                                | {
                                    height?: number;
                                    width?: number;
                                  };
                              /** @description Smooths enlarged characters where the model can. */
                              smooth?: boolean;
                              /** @description Extra dots to the right of each character. */
                              spacing?: number;
                              text:
                                | string
                                | (
                                    | string
                                    | {
                                        bold?: boolean;
                                        /**
                                         * @description Red is printed white on black where the model has one colour.
                                         * @enum {string}
                                         */
                                        color?: 'black' | 'red';
                                        /** @description Looks the same as bold on a thermal printer. */
                                        doubleStrike?: boolean;
                                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                        draw?: boolean;
                                        /**
                                         * @description "a" is the standard font and "b" the small one.
                                         * @enum {string}
                                         */
                                        font?:
                                          'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                        /** @description White on black. */
                                        invert?: boolean;
                                        /**
                                         * @description Turns each character clockwise, in degrees.
                                         * @enum {number}
                                         */
                                        rotate?: 0 | 90 | 180 | 270;
                                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                        size?:
                                          | number
                                          | {
                                              height?: number;
                                              width?: number;
                                            };
                                        /** @description Smooths enlarged characters where the model can. */
                                        smooth?: boolean;
                                        /** @description Extra dots to the right of each character. */
                                        spacing?: number;
                                        text: string;
                                        /** @description true, or the thickness in dots. */
                                        underline?: boolean | (0 | 1 | 2);
                                      }
                                  )[];
                              /** @description true, or the thickness in dots. */
                              underline?: boolean | (0 | 1 | 2);
                            }
                        )[][];
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @enum {string} */
                        type: 'table';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /** @enum {string} */
                        style?: 'solid' | 'dashed' | 'double' | 'thick';
                        /** @enum {string} */
                        type: 'rule';
                      }
                    | {
                        dots?: number;
                        /** @description 1 unless "dots" is given. */
                        lines?: number;
                        /** @description Pulls the paper back, where the model can. */
                        reverse?: boolean;
                        /**
                         * @description Goes on to the start of the next label or black mark, where the model can.
                         * @enum {string}
                         */
                        to?: 'label';
                        /** @enum {string} */
                        type: 'feed';
                      }
                  )[];
                  /** @description Data columns of a PDF417; reduced if need be. */
                  columns?: number;
                  /** @description As it should scan. A missing check digit is added. */
                  data: string;
                  /** @description Error correction: a level from 0 to 8 for PDF417, 5 to 95 percent for Aztec. */
                  ecc?: number;
                  /**
                   * @description With "base64", the code holds the bytes that "data" spells.
                   * @enum {string}
                   */
                  encoding?: 'utf8' | 'base64';
                  /** @description In dots. A 2D code is as tall as its data needs. */
                  height?: number;
                  /**
                   * @description Where the data is printed as text.
                   * @enum {string}
                   */
                  hri?: 'none' | 'above' | 'below' | 'both';
                  /** @enum {string} */
                  hriFont?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                  /** @description Of a PDF417, in modules. */
                  rowHeight?: number;
                  /** @enum {string} */
                  symbology:
                    | 'upca'
                    | 'upce'
                    | 'ean13'
                    | 'ean8'
                    | 'code39'
                    | 'itf'
                    | 'codabar'
                    | 'code93'
                    | 'code128'
                    | 'gs1-128'
                    | 'pdf417'
                    | 'datamatrix'
                    | 'aztec';
                  /** @enum {string} */
                  type: 'barcode';
                  /** @description Dots in the narrowest bar (up to 6) or in a module; reduced if need be. */
                  width?: number;
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  /** @description Blocks that are printed next to it. It stands on the left, or as "align" says. */
                  beside?: (
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                        indent?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                        tabs?: number[];
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @enum {string} */
                        type: 'text';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        columns: {
                          /** @enum {string} */
                          align?: 'left' | 'center' | 'right';
                          bold?: boolean;
                          /**
                           * @description Red is printed white on black where the model has one colour.
                           * @enum {string}
                           */
                          color?: 'black' | 'red';
                          /** @description Looks the same as bold on a thermal printer. */
                          doubleStrike?: boolean;
                          /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                          draw?: boolean;
                          /**
                           * @description "a" is the standard font and "b" the small one.
                           * @enum {string}
                           */
                          font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                          /** @description White on black. */
                          invert?: boolean;
                          /**
                           * @description Turns each character clockwise, in degrees.
                           * @enum {number}
                           */
                          rotate?: 0 | 90 | 180 | 270;
                          /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                          size?:
                            | number
                            | {
                                height?: number;
                                width?: number;
                              };
                          /** @description Smooths enlarged characters where the model can. */
                          smooth?: boolean;
                          /** @description Extra dots to the right of each character. */
                          spacing?: number;
                          /** @description true, or the thickness in dots. */
                          underline?: boolean | (0 | 1 | 2);
                          /** @description In characters. "*", the default, takes a share of what is left. */
                          width?: number | '*';
                        }[];
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Blank characters between columns. */
                        gap?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        rows: (
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[]
                          | {
                              /** @enum {string} */
                              align?: 'left' | 'center' | 'right';
                              bold?: boolean;
                              /**
                               * @description Red is printed white on black where the model has one colour.
                               * @enum {string}
                               */
                              color?: 'black' | 'red';
                              /** @description Looks the same as bold on a thermal printer. */
                              doubleStrike?: boolean;
                              /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                              draw?: boolean;
                              /**
                               * @description "a" is the standard font and "b" the small one.
                               * @enum {string}
                               */
                              font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                              /** @description White on black. */
                              invert?: boolean;
                              /**
                               * @description Turns each character clockwise, in degrees.
                               * @enum {number}
                               */
                              rotate?: 0 | 90 | 180 | 270;
                              /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                              size?:
                                | number
                                | {
                                    height?: number;
                                    width?: number;
                                  };
                              /** @description Smooths enlarged characters where the model can. */
                              smooth?: boolean;
                              /** @description Extra dots to the right of each character. */
                              spacing?: number;
                              text:
                                | string
                                | (
                                    | string
                                    | {
                                        bold?: boolean;
                                        /**
                                         * @description Red is printed white on black where the model has one colour.
                                         * @enum {string}
                                         */
                                        color?: 'black' | 'red';
                                        /** @description Looks the same as bold on a thermal printer. */
                                        doubleStrike?: boolean;
                                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                        draw?: boolean;
                                        /**
                                         * @description "a" is the standard font and "b" the small one.
                                         * @enum {string}
                                         */
                                        font?:
                                          'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                        /** @description White on black. */
                                        invert?: boolean;
                                        /**
                                         * @description Turns each character clockwise, in degrees.
                                         * @enum {number}
                                         */
                                        rotate?: 0 | 90 | 180 | 270;
                                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                        size?:
                                          | number
                                          | {
                                              height?: number;
                                              width?: number;
                                            };
                                        /** @description Smooths enlarged characters where the model can. */
                                        smooth?: boolean;
                                        /** @description Extra dots to the right of each character. */
                                        spacing?: number;
                                        text: string;
                                        /** @description true, or the thickness in dots. */
                                        underline?: boolean | (0 | 1 | 2);
                                      }
                                  )[];
                              /** @description true, or the thickness in dots. */
                              underline?: boolean | (0 | 1 | 2);
                            }
                        )[][];
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @enum {string} */
                        type: 'table';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /** @enum {string} */
                        style?: 'solid' | 'dashed' | 'double' | 'thick';
                        /** @enum {string} */
                        type: 'rule';
                      }
                    | {
                        dots?: number;
                        /** @description 1 unless "dots" is given. */
                        lines?: number;
                        /** @description Pulls the paper back, where the model can. */
                        reverse?: boolean;
                        /**
                         * @description Goes on to the start of the next label or black mark, where the model can.
                         * @enum {string}
                         */
                        to?: 'label';
                        /** @enum {string} */
                        type: 'feed';
                      }
                  )[];
                  data: string;
                  /**
                   * @description Error correction level.
                   * @enum {string}
                   */
                  ecc?: 'L' | 'M' | 'Q' | 'H';
                  /**
                   * @description With "base64", the code holds the bytes that "data" spells.
                   * @enum {string}
                   */
                  encoding?: 'utf8' | 'base64';
                  /** @description Dots per module; reduced if need be. */
                  size?: number;
                  /** @enum {string} */
                  type: 'qr';
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  /** @description The id of an uploaded asset. */
                  asset?: string;
                  /** @description Blocks that are printed next to it. It stands on the left, or as "align" says. */
                  beside?: (
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                        indent?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                        tabs?: number[];
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @enum {string} */
                        type: 'text';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        columns: {
                          /** @enum {string} */
                          align?: 'left' | 'center' | 'right';
                          bold?: boolean;
                          /**
                           * @description Red is printed white on black where the model has one colour.
                           * @enum {string}
                           */
                          color?: 'black' | 'red';
                          /** @description Looks the same as bold on a thermal printer. */
                          doubleStrike?: boolean;
                          /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                          draw?: boolean;
                          /**
                           * @description "a" is the standard font and "b" the small one.
                           * @enum {string}
                           */
                          font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                          /** @description White on black. */
                          invert?: boolean;
                          /**
                           * @description Turns each character clockwise, in degrees.
                           * @enum {number}
                           */
                          rotate?: 0 | 90 | 180 | 270;
                          /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                          size?:
                            | number
                            | {
                                height?: number;
                                width?: number;
                              };
                          /** @description Smooths enlarged characters where the model can. */
                          smooth?: boolean;
                          /** @description Extra dots to the right of each character. */
                          spacing?: number;
                          /** @description true, or the thickness in dots. */
                          underline?: boolean | (0 | 1 | 2);
                          /** @description In characters. "*", the default, takes a share of what is left. */
                          width?: number | '*';
                        }[];
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Blank characters between columns. */
                        gap?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        rows: (
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[]
                          | {
                              /** @enum {string} */
                              align?: 'left' | 'center' | 'right';
                              bold?: boolean;
                              /**
                               * @description Red is printed white on black where the model has one colour.
                               * @enum {string}
                               */
                              color?: 'black' | 'red';
                              /** @description Looks the same as bold on a thermal printer. */
                              doubleStrike?: boolean;
                              /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                              draw?: boolean;
                              /**
                               * @description "a" is the standard font and "b" the small one.
                               * @enum {string}
                               */
                              font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                              /** @description White on black. */
                              invert?: boolean;
                              /**
                               * @description Turns each character clockwise, in degrees.
                               * @enum {number}
                               */
                              rotate?: 0 | 90 | 180 | 270;
                              /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                              size?:
                                | number
                                | {
                                    height?: number;
                                    width?: number;
                                  };
                              /** @description Smooths enlarged characters where the model can. */
                              smooth?: boolean;
                              /** @description Extra dots to the right of each character. */
                              spacing?: number;
                              text:
                                | string
                                | (
                                    | string
                                    | {
                                        bold?: boolean;
                                        /**
                                         * @description Red is printed white on black where the model has one colour.
                                         * @enum {string}
                                         */
                                        color?: 'black' | 'red';
                                        /** @description Looks the same as bold on a thermal printer. */
                                        doubleStrike?: boolean;
                                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                        draw?: boolean;
                                        /**
                                         * @description "a" is the standard font and "b" the small one.
                                         * @enum {string}
                                         */
                                        font?:
                                          'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                        /** @description White on black. */
                                        invert?: boolean;
                                        /**
                                         * @description Turns each character clockwise, in degrees.
                                         * @enum {number}
                                         */
                                        rotate?: 0 | 90 | 180 | 270;
                                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                        size?:
                                          | number
                                          | {
                                              height?: number;
                                              width?: number;
                                            };
                                        /** @description Smooths enlarged characters where the model can. */
                                        smooth?: boolean;
                                        /** @description Extra dots to the right of each character. */
                                        spacing?: number;
                                        text: string;
                                        /** @description true, or the thickness in dots. */
                                        underline?: boolean | (0 | 1 | 2);
                                      }
                                  )[];
                              /** @description true, or the thickness in dots. */
                              underline?: boolean | (0 | 1 | 2);
                            }
                        )[][];
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @enum {string} */
                        type: 'table';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /** @enum {string} */
                        style?: 'solid' | 'dashed' | 'double' | 'thick';
                        /** @enum {string} */
                        type: 'rule';
                      }
                    | {
                        dots?: number;
                        /** @description 1 unless "dots" is given. */
                        lines?: number;
                        /** @description Pulls the paper back, where the model can. */
                        reverse?: boolean;
                        /**
                         * @description Goes on to the start of the next label or black mark, where the model can.
                         * @enum {string}
                         */
                        to?: 'label';
                        /** @enum {string} */
                        type: 'feed';
                      }
                  )[];
                  /** @description A PNG, JPEG, WebP, GIF, BMP, TIFF, AVIF or SVG file in base64, or as a data: URL. */
                  data?: string;
                  /**
                   * @description How greys become dots.
                   * @enum {string}
                   */
                  dither?: 'threshold' | 'floyd-steinberg' | 'atkinson';
                  /** @enum {string} */
                  type: 'image';
                  /** @description In dots. Without it, one pixel is one dot. */
                  width?: number;
                }
              | {
                  /** @description A PDF file in base64, or as a data: URL. */
                  data: string;
                  /** @description Such as "1,3-5", "-2" or "3-". All by default. */
                  pages?: string;
                  /**
                   * @description Degrees clockwise, in place of each page's own rotation.
                   * @enum {number}
                   */
                  rotate?: 0 | 90 | 180 | 270;
                  /** @enum {string} */
                  type: 'pdf';
                }
              | {
                  /** @enum {string} */
                  mode?: 'partial' | 'full';
                  /** @enum {string} */
                  type: 'cut';
                }
              | {
                  /**
                   * @description Pin 2 is the first drawer, pin 5 the second.
                   * @enum {number}
                   */
                  pin?: 2 | 5;
                  /** @description Length of the pulse. */
                  pulseMs?: number;
                  /** @enum {string} */
                  type: 'drawer';
                }
              | {
                  /** @description Of each beep. */
                  durationMs?: number;
                  times?: number;
                  /** @enum {string} */
                  type: 'beep';
                }
            )[];
            /** @description User-defined characters: each name is printed as its rows of "#" and ".". */
            characters?: {
              [key: string]: string[];
            };
            /** @description Picks between the Chinese, Japanese and Korean forms of a character. */
            lang?: string;
          };
          /** @description Seconds from when it is due to its first byte. 3600 by default. */
          expiresIn?: number;
          /**
           * @description Of the tags, a store needs all by default.
           * @enum {string}
           */
          match?: 'all' | 'any';
          /** @description Yours. It is stored and given back. */
          metadata?: {
            [key: string]: unknown;
          };
          /**
           * @description `reprint` prints a copy marked POSSIBLE DUPLICATE when a ticket may or may not be on paper.
           * @enum {string}
           */
          onUnconfirmed?: 'leave' | 'reprint';
          /** Format: date-time */
          printAt?: string;
          /** @description ESC/POS bytes, sent as they are. */
          raw?: string;
          /** @example grill */
          station: string;
          /** @description Chooses the stores. Empty for every store. */
          tags: string[];
          template?: string;
          /** @description The newest by default. */
          templateVersion?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Broadcast'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Broadcasts_read: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: never;
      path: {
        /** @description One of those in `GET /v1/broadcasts`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Broadcast'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Broadcasts_cancel: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: never;
      path: {
        /** @description One of those in `GET /v1/broadcasts`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Broadcast'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Bulk_run: {
    parameters: {
      query?: {
        /**
         * @description Reports, and changes and prints nothing.
         * @example true
         */
        dryRun?: 'true' | 'false';
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: {
        /** @description A repeat with the same key gets the first answer, and prints nothing. */
        'Idempotency-Key'?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "select": {
         *         "search": "0412"
         *       },
         *       "action": {
         *         "type": "hours",
         *         "hours": "Mon-Fri 11:00-22:00; Sat-Sun 10:00-23:00"
         *       }
         *     }
         */
        'application/json': {
          action:
            | {
                /** @description Sets only these, and leaves the other days. */
                days?: ('mon' | 'tue' | 'wed' | 'thu' | 'fri' | 'sat' | 'sun')[];
                /** @description As a store has them, or as text: `Mon-Fri 11:00-22:00`. Null for always open. */
                hours:
                  | {
                      [key: string]: string[];
                    }
                  | string
                  | null;
                /** @enum {string} */
                type: 'hours';
              }
            | {
                add?: string[];
                remove?: string[];
                /** @description In place of all that the store has. */
                set?: string[];
                /** @enum {string} */
                type: 'tags';
              }
            | {
                /** @description The name of a printer, or else of a station, in each printer's own store. */
                backup: string | null;
                /** @description Seconds unable to print before jobs move to the backup. */
                failoverAfter?: number;
                /** @enum {string} */
                type: 'backup';
              }
            | {
                /** @description Millimetres on a full roll. Null to go by measurement. */
                rollLength: number | null;
                /** @enum {string} */
                type: 'roll-length';
              }
            | {
                /** @description Seconds that it waits for its printer: 3600 for a notice, and 300 for the others. */
                expiresIn?: number;
                logos: {
                  asset: string;
                  /** @enum {string} */
                  dither?: 'threshold' | 'floyd-steinberg' | 'atkinson';
                  width?: number;
                }[];
                /** @enum {string} */
                type: 'store-logos';
              }
            | {
                /** @description Seconds that it waits for its printer: 3600 for a notice, and 300 for the others. */
                expiresIn?: number;
                /** @enum {string} */
                type: 'test-page';
              }
            | {
                /** @description Seconds that it waits for its printer: 3600 for a notice, and 300 for the others. */
                expiresIn?: number;
                text: string;
                title?: string;
                /** @enum {string} */
                type: 'notice';
              };
          /** @description Every condition must hold. A printer's holds for a store that has such a printer. */
          select: {
            /**
             * @description Needed if there is no other condition.
             * @enum {boolean}
             */
            all?: true;
            /**
             * @description Of the tags, a store needs all by default.
             * @enum {string}
             */
            match?: 'all' | 'any';
            printers?: string[];
            /** @description The printer's status has one of these. */
            reasons?: string[];
            /** @description Each word is in the store's id, name or tags, or in the printer's id or name. */
            search?: string;
            /** @description The printer is in one of these. */
            states?: ('idle' | 'printing' | 'stopped' | 'offline' | 'unknown')[];
            /**
             * @description The printer serves this station.
             * @example grill
             */
            station?: string;
            stores?: string[];
            tags?: string[];
          };
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Bulk'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Channels_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Channel'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Channels_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "type": "printer",
         *       "to": "0412-receipt",
         *       "stores": [
         *         "0412"
         *       ]
         *     }
         */
        'application/json': {
          description?: string | null;
          enabled?: boolean;
          /** @description With no tags either, every store. */
          stores?: string[];
          /** @description Also the stores that have one of these. */
          tags?: string[];
          /** @description An address, a URL or a printer's id. "@store" is the contact of the alert's store, or a printer there that can print. Of a URL, only the host is ever shown. */
          to: string;
          /** @enum {string} */
          type: 'email' | 'slack' | 'teams' | 'printer';
          /** @description Empty for every type of alert, and no report. */
          types?: (
            | 'paper-out'
            | 'paper-low'
            | 'cover-open'
            | 'printer-offline'
            | 'store-offline'
            | 'job-stuck'
            | 'ticket-lost'
            | 'printer-error'
            | 'template-fault'
            | 'orders-refused'
            | 'weekly-report'
          )[];
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Channel'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Channels_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/channels`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Channel'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Channels_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/channels`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Channels_change: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/channels`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "description": "At the front desk"
         *     }
         */
        'application/json': {
          description?: string | null;
          enabled?: boolean;
          /** @description With no tags either, every store. */
          stores?: string[];
          /** @description Also the stores that have one of these. */
          tags?: string[];
          /** @description An address, a URL or a printer's id. "@store" is the contact of the alert's store, or a printer there that can print. Of a URL, only the host is ever shown. */
          to?: string;
          /** @description Empty for every type of alert, and no report. */
          types?: (
            | 'paper-out'
            | 'paper-low'
            | 'cover-open'
            | 'printer-offline'
            | 'store-offline'
            | 'job-stuck'
            | 'ticket-lost'
            | 'printer-error'
            | 'template-fault'
            | 'orders-refused'
            | 'weekly-report'
          )[];
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Channel'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Channels_listDeliveries: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
        state?: 'pending' | 'delivered' | 'failed';
      };
      header?: never;
      path: {
        /** @description One of those in `GET /v1/channels`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['ChannelDelivery'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Channels_replay: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/channels/{id}/deliveries`. */
        delivery: string;
        /** @description One of those in `GET /v1/channels`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['ChannelDelivery'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Channels_replayAll: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/channels`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "all": true
         *     }
         */
        'application/json': {
          /** @description Also those that were delivered. */
          all?: boolean;
          /** Format: date-time */
          since?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            replayed: number;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Channels_test: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/channels`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /** @example {} */
        'application/json': {
          /** @description For "@store". By default the first that would work. */
          store?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['ChannelDelivery'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Enrolment_enrol: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "password": "an-agent-chooses-this-at-random-0123456789"
         *     }
         */
        'application/json': {
          /** @description Chosen by the agent, at random, so that it can repeat a request that got no answer */
          password: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            agent: string;
            mqtt: {
              url: string;
              username: string;
            };
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Events_follow: {
    parameters: {
      query?: {
        /** @description Stands in for the header Last-Event-ID. */
        after?: string;
        /** @description Send heartbeats as events, not comments. */
        heartbeat?: 'true' | 'false';
        printer?: string;
        store?: string;
        /** @description Types or families, with commas: `job.printed,alert.*`. */
        types?: string;
      };
      header?: {
        /** @description The last `id:` line that was read. */
        'Last-Event-ID'?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'text/event-stream': string;
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Import_export: {
    parameters: {
      query?: {
        format?: 'csv' | 'xlsx';
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'text/csv': string;
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Fleet_versions: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['FleetVersions'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Import_import: {
    parameters: {
      query?: {
        /** @description Checks and reports, and changes nothing. */
        dryRun?: 'true' | 'false';
        /** @description Of a file that is neither UTF-8 nor UTF-16. */
        encoding?: string;
        /** @description Gives each changed field, before and after. */
        fields?: 'true' | 'false';
        /** @description Of a workbook in which several could be imported. */
        sheet?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example store,store name,printer,profile,connection,station,categories
         *     0421,Riverside,grill,epson-tm-t20iii,device:///dev/usb/lp0,grill,burgers; sides
         */
        'text/csv': string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['ImportReport'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Import_sample: {
    parameters: {
      query?: {
        format?: 'csv' | 'xlsx';
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'text/csv': string;
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Jobs_list: {
    parameters: {
      query?: {
        acknowledged?: 'true' | 'false';
        broadcast?: string;
        /** @description The `id` of an answer of `POST /v1/bulk`. */
        bulk?: string;
        cursor?: string;
        limit?: number;
        lost?: 'true' | 'false';
        order?: string;
        orderNumber?: string;
        printer?: string;
        /** @description Accepted at this time or later. */
        since?: string & string;
        /** @description One state, or several with commas between them. */
        state?: string;
        station?: string;
        store?: string;
        /** @description Accepted before this time. */
        until?: string & string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Job'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Jobs_create: {
    parameters: {
      query?: {
        /**
         * @description Seconds to hold the answer until every job in it is final.
         * @example 10
         */
        wait?: number;
      };
      header?: {
        /** @description A repeat with the same key gets the first answer, and prints nothing. */
        'Idempotency-Key'?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "printer": "0412-grill",
         *       "document": {
         *         "blocks": [
         *           {
         *             "type": "text",
         *             "text": "Hello, kitchen",
         *             "size": 2
         *           },
         *           {
         *             "type": "cut"
         *           }
         *         ]
         *       }
         *     }
         */
        'application/json': {
          copies?: number;
          /** @description The template's variables. */
          data?: {
            [key: string]: unknown;
          };
          /** @description A ticket, the same for every printer. */
          document?: {
            /** @description For editors; ignored. */
            $schema?: string;
            blocks: (
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  bold?: boolean;
                  /**
                   * @description Red is printed white on black where the model has one colour.
                   * @enum {string}
                   */
                  color?: 'black' | 'red';
                  /**
                   * @description Base direction of each paragraph. "auto" takes it from the first letter.
                   * @enum {string}
                   */
                  direction?: 'auto' | 'ltr' | 'rtl';
                  /** @description Looks the same as bold on a thermal printer. */
                  doubleStrike?: boolean;
                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                  draw?: boolean;
                  /**
                   * @description "a" is the standard font and "b" the small one.
                   * @enum {string}
                   */
                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                  /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                  indent?: number;
                  /** @description White on black. */
                  invert?: boolean;
                  /** @description Dots from the top of one line to the top of the next. */
                  lineSpacing?: number;
                  /** @description Blank dots at the sides: one number for both, or {left, right}. */
                  margin?:
                    | number
                    | {
                        left?: number;
                        right?: number;
                      };
                  /**
                   * @description Turns each character clockwise, in degrees.
                   * @enum {number}
                   */
                  rotate?: 0 | 90 | 180 | 270;
                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                  size?:
                    | number
                    | {
                        height?: number;
                        width?: number;
                      };
                  /** @description Smooths enlarged characters where the model can. */
                  smooth?: boolean;
                  /** @description Extra dots to the right of each character. */
                  spacing?: number;
                  /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                  tabs?: number[];
                  text:
                    | string
                    | (
                        | string
                        | {
                            bold?: boolean;
                            /**
                             * @description Red is printed white on black where the model has one colour.
                             * @enum {string}
                             */
                            color?: 'black' | 'red';
                            /** @description Looks the same as bold on a thermal printer. */
                            doubleStrike?: boolean;
                            /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                            draw?: boolean;
                            /**
                             * @description "a" is the standard font and "b" the small one.
                             * @enum {string}
                             */
                            font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                            /** @description White on black. */
                            invert?: boolean;
                            /**
                             * @description Turns each character clockwise, in degrees.
                             * @enum {number}
                             */
                            rotate?: 0 | 90 | 180 | 270;
                            /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                            size?:
                              | number
                              | {
                                  height?: number;
                                  width?: number;
                                };
                            /** @description Smooths enlarged characters where the model can. */
                            smooth?: boolean;
                            /** @description Extra dots to the right of each character. */
                            spacing?: number;
                            text: string;
                            /** @description true, or the thickness in dots. */
                            underline?: boolean | (0 | 1 | 2);
                          }
                      )[];
                  /** @enum {string} */
                  type: 'text';
                  /** @description true, or the thickness in dots. */
                  underline?: boolean | (0 | 1 | 2);
                  /** @description Turns the block by 180 degrees. */
                  upsideDown?: boolean;
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  bold?: boolean;
                  /**
                   * @description Red is printed white on black where the model has one colour.
                   * @enum {string}
                   */
                  color?: 'black' | 'red';
                  columns: {
                    /** @enum {string} */
                    align?: 'left' | 'center' | 'right';
                    bold?: boolean;
                    /**
                     * @description Red is printed white on black where the model has one colour.
                     * @enum {string}
                     */
                    color?: 'black' | 'red';
                    /** @description Looks the same as bold on a thermal printer. */
                    doubleStrike?: boolean;
                    /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                    draw?: boolean;
                    /**
                     * @description "a" is the standard font and "b" the small one.
                     * @enum {string}
                     */
                    font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                    /** @description White on black. */
                    invert?: boolean;
                    /**
                     * @description Turns each character clockwise, in degrees.
                     * @enum {number}
                     */
                    rotate?: 0 | 90 | 180 | 270;
                    /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                    size?:
                      | number
                      | {
                          height?: number;
                          width?: number;
                        };
                    /** @description Smooths enlarged characters where the model can. */
                    smooth?: boolean;
                    /** @description Extra dots to the right of each character. */
                    spacing?: number;
                    /** @description true, or the thickness in dots. */
                    underline?: boolean | (0 | 1 | 2);
                    /** @description In characters. "*", the default, takes a share of what is left. */
                    width?: number | '*';
                  }[];
                  /**
                   * @description Base direction of each paragraph. "auto" takes it from the first letter.
                   * @enum {string}
                   */
                  direction?: 'auto' | 'ltr' | 'rtl';
                  /** @description Looks the same as bold on a thermal printer. */
                  doubleStrike?: boolean;
                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                  draw?: boolean;
                  /**
                   * @description "a" is the standard font and "b" the small one.
                   * @enum {string}
                   */
                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                  /** @description Blank characters between columns. */
                  gap?: number;
                  /** @description White on black. */
                  invert?: boolean;
                  /** @description Dots from the top of one line to the top of the next. */
                  lineSpacing?: number;
                  /** @description Blank dots at the sides: one number for both, or {left, right}. */
                  margin?:
                    | number
                    | {
                        left?: number;
                        right?: number;
                      };
                  /**
                   * @description Turns each character clockwise, in degrees.
                   * @enum {number}
                   */
                  rotate?: 0 | 90 | 180 | 270;
                  rows: (
                    | string
                    | (
                        | string
                        | {
                            bold?: boolean;
                            /**
                             * @description Red is printed white on black where the model has one colour.
                             * @enum {string}
                             */
                            color?: 'black' | 'red';
                            /** @description Looks the same as bold on a thermal printer. */
                            doubleStrike?: boolean;
                            /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                            draw?: boolean;
                            /**
                             * @description "a" is the standard font and "b" the small one.
                             * @enum {string}
                             */
                            font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                            /** @description White on black. */
                            invert?: boolean;
                            /**
                             * @description Turns each character clockwise, in degrees.
                             * @enum {number}
                             */
                            rotate?: 0 | 90 | 180 | 270;
                            /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                            size?:
                              | number
                              | {
                                  height?: number;
                                  width?: number;
                                };
                            /** @description Smooths enlarged characters where the model can. */
                            smooth?: boolean;
                            /** @description Extra dots to the right of each character. */
                            spacing?: number;
                            text: string;
                            /** @description true, or the thickness in dots. */
                            underline?: boolean | (0 | 1 | 2);
                          }
                      )[]
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description White on black. */
                        invert?: boolean;
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                      }
                  )[][];
                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                  size?:
                    | number
                    | {
                        height?: number;
                        width?: number;
                      };
                  /** @description Smooths enlarged characters where the model can. */
                  smooth?: boolean;
                  /** @description Extra dots to the right of each character. */
                  spacing?: number;
                  /** @enum {string} */
                  type: 'table';
                  /** @description true, or the thickness in dots. */
                  underline?: boolean | (0 | 1 | 2);
                  /** @description Turns the block by 180 degrees. */
                  upsideDown?: boolean;
                }
              | {
                  /** @description Blank dots at the sides: one number for both, or {left, right}. */
                  margin?:
                    | number
                    | {
                        left?: number;
                        right?: number;
                      };
                  /** @enum {string} */
                  style?: 'solid' | 'dashed' | 'double' | 'thick';
                  /** @enum {string} */
                  type: 'rule';
                }
              | {
                  dots?: number;
                  /** @description 1 unless "dots" is given. */
                  lines?: number;
                  /** @description Pulls the paper back, where the model can. */
                  reverse?: boolean;
                  /**
                   * @description Goes on to the start of the next label or black mark, where the model can.
                   * @enum {string}
                   */
                  to?: 'label';
                  /** @enum {string} */
                  type: 'feed';
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  /** @description Blocks that are printed next to it. It stands on the left, or as "align" says. */
                  beside?: (
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                        indent?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                        tabs?: number[];
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @enum {string} */
                        type: 'text';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        columns: {
                          /** @enum {string} */
                          align?: 'left' | 'center' | 'right';
                          bold?: boolean;
                          /**
                           * @description Red is printed white on black where the model has one colour.
                           * @enum {string}
                           */
                          color?: 'black' | 'red';
                          /** @description Looks the same as bold on a thermal printer. */
                          doubleStrike?: boolean;
                          /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                          draw?: boolean;
                          /**
                           * @description "a" is the standard font and "b" the small one.
                           * @enum {string}
                           */
                          font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                          /** @description White on black. */
                          invert?: boolean;
                          /**
                           * @description Turns each character clockwise, in degrees.
                           * @enum {number}
                           */
                          rotate?: 0 | 90 | 180 | 270;
                          /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                          size?:
                            | number
                            | {
                                height?: number;
                                width?: number;
                              };
                          /** @description Smooths enlarged characters where the model can. */
                          smooth?: boolean;
                          /** @description Extra dots to the right of each character. */
                          spacing?: number;
                          /** @description true, or the thickness in dots. */
                          underline?: boolean | (0 | 1 | 2);
                          /** @description In characters. "*", the default, takes a share of what is left. */
                          width?: number | '*';
                        }[];
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Blank characters between columns. */
                        gap?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        rows: (
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[]
                          | {
                              /** @enum {string} */
                              align?: 'left' | 'center' | 'right';
                              bold?: boolean;
                              /**
                               * @description Red is printed white on black where the model has one colour.
                               * @enum {string}
                               */
                              color?: 'black' | 'red';
                              /** @description Looks the same as bold on a thermal printer. */
                              doubleStrike?: boolean;
                              /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                              draw?: boolean;
                              /**
                               * @description "a" is the standard font and "b" the small one.
                               * @enum {string}
                               */
                              font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                              /** @description White on black. */
                              invert?: boolean;
                              /**
                               * @description Turns each character clockwise, in degrees.
                               * @enum {number}
                               */
                              rotate?: 0 | 90 | 180 | 270;
                              /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                              size?:
                                | number
                                | {
                                    height?: number;
                                    width?: number;
                                  };
                              /** @description Smooths enlarged characters where the model can. */
                              smooth?: boolean;
                              /** @description Extra dots to the right of each character. */
                              spacing?: number;
                              text:
                                | string
                                | (
                                    | string
                                    | {
                                        bold?: boolean;
                                        /**
                                         * @description Red is printed white on black where the model has one colour.
                                         * @enum {string}
                                         */
                                        color?: 'black' | 'red';
                                        /** @description Looks the same as bold on a thermal printer. */
                                        doubleStrike?: boolean;
                                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                        draw?: boolean;
                                        /**
                                         * @description "a" is the standard font and "b" the small one.
                                         * @enum {string}
                                         */
                                        font?:
                                          'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                        /** @description White on black. */
                                        invert?: boolean;
                                        /**
                                         * @description Turns each character clockwise, in degrees.
                                         * @enum {number}
                                         */
                                        rotate?: 0 | 90 | 180 | 270;
                                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                        size?:
                                          | number
                                          | {
                                              height?: number;
                                              width?: number;
                                            };
                                        /** @description Smooths enlarged characters where the model can. */
                                        smooth?: boolean;
                                        /** @description Extra dots to the right of each character. */
                                        spacing?: number;
                                        text: string;
                                        /** @description true, or the thickness in dots. */
                                        underline?: boolean | (0 | 1 | 2);
                                      }
                                  )[];
                              /** @description true, or the thickness in dots. */
                              underline?: boolean | (0 | 1 | 2);
                            }
                        )[][];
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @enum {string} */
                        type: 'table';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /** @enum {string} */
                        style?: 'solid' | 'dashed' | 'double' | 'thick';
                        /** @enum {string} */
                        type: 'rule';
                      }
                    | {
                        dots?: number;
                        /** @description 1 unless "dots" is given. */
                        lines?: number;
                        /** @description Pulls the paper back, where the model can. */
                        reverse?: boolean;
                        /**
                         * @description Goes on to the start of the next label or black mark, where the model can.
                         * @enum {string}
                         */
                        to?: 'label';
                        /** @enum {string} */
                        type: 'feed';
                      }
                  )[];
                  /** @description Data columns of a PDF417; reduced if need be. */
                  columns?: number;
                  /** @description As it should scan. A missing check digit is added. */
                  data: string;
                  /** @description Error correction: a level from 0 to 8 for PDF417, 5 to 95 percent for Aztec. */
                  ecc?: number;
                  /**
                   * @description With "base64", the code holds the bytes that "data" spells.
                   * @enum {string}
                   */
                  encoding?: 'utf8' | 'base64';
                  /** @description In dots. A 2D code is as tall as its data needs. */
                  height?: number;
                  /**
                   * @description Where the data is printed as text.
                   * @enum {string}
                   */
                  hri?: 'none' | 'above' | 'below' | 'both';
                  /** @enum {string} */
                  hriFont?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                  /** @description Of a PDF417, in modules. */
                  rowHeight?: number;
                  /** @enum {string} */
                  symbology:
                    | 'upca'
                    | 'upce'
                    | 'ean13'
                    | 'ean8'
                    | 'code39'
                    | 'itf'
                    | 'codabar'
                    | 'code93'
                    | 'code128'
                    | 'gs1-128'
                    | 'pdf417'
                    | 'datamatrix'
                    | 'aztec';
                  /** @enum {string} */
                  type: 'barcode';
                  /** @description Dots in the narrowest bar (up to 6) or in a module; reduced if need be. */
                  width?: number;
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  /** @description Blocks that are printed next to it. It stands on the left, or as "align" says. */
                  beside?: (
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                        indent?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                        tabs?: number[];
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @enum {string} */
                        type: 'text';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        columns: {
                          /** @enum {string} */
                          align?: 'left' | 'center' | 'right';
                          bold?: boolean;
                          /**
                           * @description Red is printed white on black where the model has one colour.
                           * @enum {string}
                           */
                          color?: 'black' | 'red';
                          /** @description Looks the same as bold on a thermal printer. */
                          doubleStrike?: boolean;
                          /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                          draw?: boolean;
                          /**
                           * @description "a" is the standard font and "b" the small one.
                           * @enum {string}
                           */
                          font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                          /** @description White on black. */
                          invert?: boolean;
                          /**
                           * @description Turns each character clockwise, in degrees.
                           * @enum {number}
                           */
                          rotate?: 0 | 90 | 180 | 270;
                          /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                          size?:
                            | number
                            | {
                                height?: number;
                                width?: number;
                              };
                          /** @description Smooths enlarged characters where the model can. */
                          smooth?: boolean;
                          /** @description Extra dots to the right of each character. */
                          spacing?: number;
                          /** @description true, or the thickness in dots. */
                          underline?: boolean | (0 | 1 | 2);
                          /** @description In characters. "*", the default, takes a share of what is left. */
                          width?: number | '*';
                        }[];
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Blank characters between columns. */
                        gap?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        rows: (
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[]
                          | {
                              /** @enum {string} */
                              align?: 'left' | 'center' | 'right';
                              bold?: boolean;
                              /**
                               * @description Red is printed white on black where the model has one colour.
                               * @enum {string}
                               */
                              color?: 'black' | 'red';
                              /** @description Looks the same as bold on a thermal printer. */
                              doubleStrike?: boolean;
                              /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                              draw?: boolean;
                              /**
                               * @description "a" is the standard font and "b" the small one.
                               * @enum {string}
                               */
                              font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                              /** @description White on black. */
                              invert?: boolean;
                              /**
                               * @description Turns each character clockwise, in degrees.
                               * @enum {number}
                               */
                              rotate?: 0 | 90 | 180 | 270;
                              /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                              size?:
                                | number
                                | {
                                    height?: number;
                                    width?: number;
                                  };
                              /** @description Smooths enlarged characters where the model can. */
                              smooth?: boolean;
                              /** @description Extra dots to the right of each character. */
                              spacing?: number;
                              text:
                                | string
                                | (
                                    | string
                                    | {
                                        bold?: boolean;
                                        /**
                                         * @description Red is printed white on black where the model has one colour.
                                         * @enum {string}
                                         */
                                        color?: 'black' | 'red';
                                        /** @description Looks the same as bold on a thermal printer. */
                                        doubleStrike?: boolean;
                                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                        draw?: boolean;
                                        /**
                                         * @description "a" is the standard font and "b" the small one.
                                         * @enum {string}
                                         */
                                        font?:
                                          'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                        /** @description White on black. */
                                        invert?: boolean;
                                        /**
                                         * @description Turns each character clockwise, in degrees.
                                         * @enum {number}
                                         */
                                        rotate?: 0 | 90 | 180 | 270;
                                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                        size?:
                                          | number
                                          | {
                                              height?: number;
                                              width?: number;
                                            };
                                        /** @description Smooths enlarged characters where the model can. */
                                        smooth?: boolean;
                                        /** @description Extra dots to the right of each character. */
                                        spacing?: number;
                                        text: string;
                                        /** @description true, or the thickness in dots. */
                                        underline?: boolean | (0 | 1 | 2);
                                      }
                                  )[];
                              /** @description true, or the thickness in dots. */
                              underline?: boolean | (0 | 1 | 2);
                            }
                        )[][];
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @enum {string} */
                        type: 'table';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /** @enum {string} */
                        style?: 'solid' | 'dashed' | 'double' | 'thick';
                        /** @enum {string} */
                        type: 'rule';
                      }
                    | {
                        dots?: number;
                        /** @description 1 unless "dots" is given. */
                        lines?: number;
                        /** @description Pulls the paper back, where the model can. */
                        reverse?: boolean;
                        /**
                         * @description Goes on to the start of the next label or black mark, where the model can.
                         * @enum {string}
                         */
                        to?: 'label';
                        /** @enum {string} */
                        type: 'feed';
                      }
                  )[];
                  data: string;
                  /**
                   * @description Error correction level.
                   * @enum {string}
                   */
                  ecc?: 'L' | 'M' | 'Q' | 'H';
                  /**
                   * @description With "base64", the code holds the bytes that "data" spells.
                   * @enum {string}
                   */
                  encoding?: 'utf8' | 'base64';
                  /** @description Dots per module; reduced if need be. */
                  size?: number;
                  /** @enum {string} */
                  type: 'qr';
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  /** @description The id of an uploaded asset. */
                  asset?: string;
                  /** @description Blocks that are printed next to it. It stands on the left, or as "align" says. */
                  beside?: (
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                        indent?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                        tabs?: number[];
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @enum {string} */
                        type: 'text';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        columns: {
                          /** @enum {string} */
                          align?: 'left' | 'center' | 'right';
                          bold?: boolean;
                          /**
                           * @description Red is printed white on black where the model has one colour.
                           * @enum {string}
                           */
                          color?: 'black' | 'red';
                          /** @description Looks the same as bold on a thermal printer. */
                          doubleStrike?: boolean;
                          /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                          draw?: boolean;
                          /**
                           * @description "a" is the standard font and "b" the small one.
                           * @enum {string}
                           */
                          font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                          /** @description White on black. */
                          invert?: boolean;
                          /**
                           * @description Turns each character clockwise, in degrees.
                           * @enum {number}
                           */
                          rotate?: 0 | 90 | 180 | 270;
                          /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                          size?:
                            | number
                            | {
                                height?: number;
                                width?: number;
                              };
                          /** @description Smooths enlarged characters where the model can. */
                          smooth?: boolean;
                          /** @description Extra dots to the right of each character. */
                          spacing?: number;
                          /** @description true, or the thickness in dots. */
                          underline?: boolean | (0 | 1 | 2);
                          /** @description In characters. "*", the default, takes a share of what is left. */
                          width?: number | '*';
                        }[];
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Blank characters between columns. */
                        gap?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        rows: (
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[]
                          | {
                              /** @enum {string} */
                              align?: 'left' | 'center' | 'right';
                              bold?: boolean;
                              /**
                               * @description Red is printed white on black where the model has one colour.
                               * @enum {string}
                               */
                              color?: 'black' | 'red';
                              /** @description Looks the same as bold on a thermal printer. */
                              doubleStrike?: boolean;
                              /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                              draw?: boolean;
                              /**
                               * @description "a" is the standard font and "b" the small one.
                               * @enum {string}
                               */
                              font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                              /** @description White on black. */
                              invert?: boolean;
                              /**
                               * @description Turns each character clockwise, in degrees.
                               * @enum {number}
                               */
                              rotate?: 0 | 90 | 180 | 270;
                              /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                              size?:
                                | number
                                | {
                                    height?: number;
                                    width?: number;
                                  };
                              /** @description Smooths enlarged characters where the model can. */
                              smooth?: boolean;
                              /** @description Extra dots to the right of each character. */
                              spacing?: number;
                              text:
                                | string
                                | (
                                    | string
                                    | {
                                        bold?: boolean;
                                        /**
                                         * @description Red is printed white on black where the model has one colour.
                                         * @enum {string}
                                         */
                                        color?: 'black' | 'red';
                                        /** @description Looks the same as bold on a thermal printer. */
                                        doubleStrike?: boolean;
                                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                        draw?: boolean;
                                        /**
                                         * @description "a" is the standard font and "b" the small one.
                                         * @enum {string}
                                         */
                                        font?:
                                          'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                        /** @description White on black. */
                                        invert?: boolean;
                                        /**
                                         * @description Turns each character clockwise, in degrees.
                                         * @enum {number}
                                         */
                                        rotate?: 0 | 90 | 180 | 270;
                                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                        size?:
                                          | number
                                          | {
                                              height?: number;
                                              width?: number;
                                            };
                                        /** @description Smooths enlarged characters where the model can. */
                                        smooth?: boolean;
                                        /** @description Extra dots to the right of each character. */
                                        spacing?: number;
                                        text: string;
                                        /** @description true, or the thickness in dots. */
                                        underline?: boolean | (0 | 1 | 2);
                                      }
                                  )[];
                              /** @description true, or the thickness in dots. */
                              underline?: boolean | (0 | 1 | 2);
                            }
                        )[][];
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @enum {string} */
                        type: 'table';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /** @enum {string} */
                        style?: 'solid' | 'dashed' | 'double' | 'thick';
                        /** @enum {string} */
                        type: 'rule';
                      }
                    | {
                        dots?: number;
                        /** @description 1 unless "dots" is given. */
                        lines?: number;
                        /** @description Pulls the paper back, where the model can. */
                        reverse?: boolean;
                        /**
                         * @description Goes on to the start of the next label or black mark, where the model can.
                         * @enum {string}
                         */
                        to?: 'label';
                        /** @enum {string} */
                        type: 'feed';
                      }
                  )[];
                  /** @description A PNG, JPEG, WebP, GIF, BMP, TIFF, AVIF or SVG file in base64, or as a data: URL. */
                  data?: string;
                  /**
                   * @description How greys become dots.
                   * @enum {string}
                   */
                  dither?: 'threshold' | 'floyd-steinberg' | 'atkinson';
                  /** @enum {string} */
                  type: 'image';
                  /** @description In dots. Without it, one pixel is one dot. */
                  width?: number;
                }
              | {
                  /** @description A PDF file in base64, or as a data: URL. */
                  data: string;
                  /** @description Such as "1,3-5", "-2" or "3-". All by default. */
                  pages?: string;
                  /**
                   * @description Degrees clockwise, in place of each page's own rotation.
                   * @enum {number}
                   */
                  rotate?: 0 | 90 | 180 | 270;
                  /** @enum {string} */
                  type: 'pdf';
                }
              | {
                  /** @enum {string} */
                  mode?: 'partial' | 'full';
                  /** @enum {string} */
                  type: 'cut';
                }
              | {
                  /**
                   * @description Pin 2 is the first drawer, pin 5 the second.
                   * @enum {number}
                   */
                  pin?: 2 | 5;
                  /** @description Length of the pulse. */
                  pulseMs?: number;
                  /** @enum {string} */
                  type: 'drawer';
                }
              | {
                  /** @description Of each beep. */
                  durationMs?: number;
                  times?: number;
                  /** @enum {string} */
                  type: 'beep';
                }
            )[];
            /** @description User-defined characters: each name is printed as its rows of "#" and ".". */
            characters?: {
              [key: string]: string[];
            };
            /** @description Picks between the Chinese, Japanese and Korean forms of a character. */
            lang?: string;
          };
          /** @description Seconds from when it is due to its first byte. 3600 by default. */
          expiresIn?: number;
          /** @description Yours. It is stored and given back. */
          metadata?: {
            [key: string]: unknown;
          };
          /**
           * @description `reprint` prints a copy marked POSSIBLE DUPLICATE when a ticket may or may not be on paper.
           * @enum {string}
           */
          onUnconfirmed?: 'leave' | 'reprint';
          /** Format: date-time */
          printAt?: string;
          printer?: string;
          /** @description ESC/POS bytes, sent as they are. */
          raw?: string;
          /**
           * @description With `store`, in place of `printer`.
           * @example grill
           */
          station?: string;
          store?: string;
          template?: string;
          /** @description The newest by default. */
          templateVersion?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Job'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Jobs_read: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: never;
      path: {
        /** @description One of those in `GET /v1/jobs`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Job'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Jobs_acknowledge: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/jobs`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Job'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Jobs_cancel: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: never;
      path: {
        /** @description One of those in `GET /v1/jobs`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Job'];
        };
      };
      /** @description Its agent has not answered yet, and may still print it. */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Job'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Move_move: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: never;
      path: {
        /** @description One of those in `GET /v1/jobs`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "printer": "0412-bar"
         *     }
         */
        'application/json': {
          /** @description Another printer of the same store. */
          printer: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Job'];
        };
      };
      /** @description Its agent has not given it up yet. It moves then, unless it has printed. */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Job'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Previews_ofJob: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/jobs`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'image/png': string;
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Jobs_reprint: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: {
        /** @description A repeat with the same key gets the first answer, and prints nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        /** @description One of those in `GET /v1/jobs`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "printer": "0412-receipt"
         *     }
         */
        'application/json': {
          /** @description Another printer of the same store. */
          printer?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Job'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Keys_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Key'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Keys_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "name": "Ordering app",
         *       "scopes": [
         *         "print"
         *       ],
         *       "stores": [
         *         "0412"
         *       ]
         *     }
         */
        'application/json': {
          /** @description It may open the cash drawer. */
          allowDrawer?: boolean;
          /** @description It may print raw bytes, if it may also open the drawer. */
          allowRaw?: boolean;
          /**
           * Format: date-time
           * @description Null for never.
           */
          expiresAt?: string | null;
          name: string;
          /** @description Pages of these origins may use it in a browser. */
          origins?: string[];
          /** @description It sees only the jobs and orders that it posted. */
          ownJobsOnly?: boolean;
          /** @description Requests a minute; 0 for no limit. Null for the server's default. */
          rateLimit?: number | null;
          scopes: ('print' | 'read' | 'admin')[];
          /** @description With `tags` null as well, null stands for every store. */
          stores?: string[] | null;
          /** @description Also every store that has one of these, while it has it. */
          tags?: string[] | null;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description It may open the cash drawer. */
            allowDrawer: boolean;
            /** @description It may print raw bytes, if it may also open the drawer. */
            allowRaw: boolean;
            /** Format: date-time */
            createdAt: string;
            /**
             * Format: date-time
             * @description Null for never.
             */
            expiresAt: string | null;
            /** Format: uuid */
            id: string;
            /** @description Shown this once. */
            key: string;
            name: string;
            /** @description Pages of these origins may use it in a browser. */
            origins: string[];
            /** @description It sees only the jobs and orders that it posted. */
            ownJobsOnly: boolean;
            /** @description Requests a minute; 0 for no limit. Null for the server's default. */
            rateLimit: number | null;
            scopes: ('print' | 'read' | 'admin')[];
            /** @description With `tags` null as well, null stands for every store. */
            stores: string[] | null;
            /** @description Also every store that has one of these, while it has it. */
            tags: string[] | null;
            /** @description The tags of the franchisee who made it. It loses any store that they lose. */
            whileTagged: string[];
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Keys_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/keys`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Key'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Keys_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/keys`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Keys_change: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/keys`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "origins": [
         *         "https://pos.example.com"
         *       ]
         *     }
         */
        'application/json': {
          /** @description It may open the cash drawer. */
          allowDrawer?: boolean;
          /** @description It may print raw bytes, if it may also open the drawer. */
          allowRaw?: boolean;
          /**
           * Format: date-time
           * @description Null for never.
           */
          expiresAt?: string | null;
          name?: string;
          /** @description Pages of these origins may use it in a browser. */
          origins?: string[];
          /** @description It sees only the jobs and orders that it posted. */
          ownJobsOnly?: boolean;
          /** @description Requests a minute; 0 for no limit. Null for the server's default. */
          rateLimit?: number | null;
          scopes?: ('print' | 'read' | 'admin')[];
          /** @description With `tags` null as well, null stands for every store. */
          stores?: string[] | null;
          /** @description Also every store that has one of these, while it has it. */
          tags?: string[] | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Key'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Keys_rotate: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/keys`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description It may open the cash drawer. */
            allowDrawer: boolean;
            /** @description It may print raw bytes, if it may also open the drawer. */
            allowRaw: boolean;
            /** Format: date-time */
            createdAt: string;
            /**
             * Format: date-time
             * @description Null for never.
             */
            expiresAt: string | null;
            /** Format: uuid */
            id: string;
            /** @description Shown this once. */
            key: string;
            name: string;
            /** @description Pages of these origins may use it in a browser. */
            origins: string[];
            /** @description It sees only the jobs and orders that it posted. */
            ownJobsOnly: boolean;
            /** @description Requests a minute; 0 for no limit. Null for the server's default. */
            rateLimit: number | null;
            scopes: ('print' | 'read' | 'admin')[];
            /** @description With `tags` null as well, null stands for every store. */
            stores: string[] | null;
            /** @description Also every store that has one of these, while it has it. */
            tags: string[] | null;
            /** @description The tags of the franchisee who made it. It loses any store that they lose. */
            whileTagged: string[];
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Network_read: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description What an agent that enrols at this address is told. */
            brokerUrl: string;
            /** @description What listens on this computer only, as the default `--host` has it. */
            loopbackOnly: ('api' | 'broker')[];
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Orders_list: {
    parameters: {
      query?: {
        cursor?: string;
        limit?: number;
        /** @description In any letter case. */
        number?: string;
        /** @description Accepted at this time or later. */
        since?: string & string;
        state?: 'pending' | 'printed' | 'sent' | 'unconfirmed' | 'failed' | 'canceled';
        store?: string;
        /** @description Accepted before this time. */
        until?: string & string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Order'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Orders_create: {
    parameters: {
      query?: {
        /**
         * @description Seconds to hold the answer until every job in it is final.
         * @example 10
         */
        wait?: number;
      };
      header?: {
        /** @description A repeat with the same key gets the first answer, and prints nothing. */
        'Idempotency-Key'?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "store": "0412",
         *       "number": "301",
         *       "table": "7",
         *       "items": [
         *         {
         *           "name": "Smash burger",
         *           "quantity": 2,
         *           "category": "burgers",
         *           "price": 1150
         *         },
         *         {
         *           "name": "Lemonade",
         *           "quantity": 1,
         *           "category": "drinks",
         *           "price": 400
         *         }
         *       ]
         *     }
         */
        'application/json': {
          /** @description Prints at every station. */
          allergy?: string | null;
          customer?: {
            address?: string | null;
            instructions?: string | null;
            name?: string | null;
            phone?: string | null;
          } | null;
          /** @description For your own templates, as `order.data`. */
          data?: {
            [key: string]: unknown;
          } | null;
          /** @description The station that prints it; true for "delivery". */
          deliverySlip?: boolean | string;
          /**
           * Format: date-time
           * @description When it should be ready. It prints at once all the same.
           */
          dueAt?: string | null;
          /** @description The station that prints it; true for "expediter". */
          expediter?: boolean | string;
          /** @description Seconds from when it is due to its first byte. 3600 by default. */
          expiresIn?: number;
          guests?: number | null;
          items: {
            allergy?: string | null;
            category?: string | null;
            /** @description The stations that get a copy. Ignored in a request. */
            copiedTo?: string[];
            course?: (string | number) | null;
            /** @description Yours. It is given back. */
            id?: (string | number) | null;
            /** @description False for an item that prints on receipts only. */
            kitchen?: boolean | null;
            modifiers?:
              | (
                  | string
                  | {
                      modifiers?:
                        | (
                            | string
                            | {
                                modifiers?:
                                  | (
                                      | string
                                      | {
                                          modifiers?: unknown[] | null;
                                          name?: string | null;
                                          /** @description Of one. */
                                          price?: number | null;
                                          /** @description In one of what it modifies. */
                                          quantity?: number | null;
                                        }
                                    )[]
                                  | null;
                                name?: string | null;
                                /** @description Of one. */
                                price?: number | null;
                                /** @description In one of what it modifies. */
                                quantity?: number | null;
                              }
                          )[]
                        | null;
                      name?: string | null;
                      /** @description Of one. */
                      price?: number | null;
                      /** @description In one of what it modifies. */
                      quantity?: number | null;
                    }
                )[]
              | null;
            name: string;
            note?: string | null;
            /** @description Of one, or of one `unit`, without its modifiers. */
            price?: number | null;
            /** @description 1 by default. A negative one is a refund, and prints on receipts only. */
            quantity?: number;
            /** @description The station that makes it. Ignored in a request. */
            routedTo?: string;
            seat?: (string | number) | null;
            /** @description Goes before `category`, where the store has it. */
            station?: string | null;
            /** @example kg */
            unit?: string | null;
          }[];
          /** @description Yours. It is stored and given back. */
          metadata?: {
            [key: string]: unknown;
          };
          note?: string | null;
          number: string | number;
          /**
           * @description `reprint` prints a copy marked POSSIBLE DUPLICATE when a ticket may or may not be on paper.
           * @enum {string}
           */
          onUnconfirmed?: 'leave' | 'reprint';
          /** @example Paid by card */
          payment?: string | null;
          /** Format: date-time */
          printAt?: string;
          /** @description The station that prints it; true for "receipt". */
          receipt?: boolean | string;
          /** @description Who took the order. */
          server?: string | null;
          /** @example dine-in */
          service?: string | null;
          store: string;
          table?: (string | number) | null;
          /** @description In place of the shipped ones. */
          templates?: {
            delivery?: string;
            expediter?: string;
            kitchen?: string;
            receipt?: string;
          };
          /** @description Printed as they are given. */
          totals?: {
            delivery?: number | null;
            discount?: number | null;
            /** @description Taxes and fees, each under its own name. */
            lines?:
              | {
                  amount?: number | null;
                  name?: string | null;
                }[]
              | null;
            subtotal?: number | null;
            tax?: number | null;
            tip?: number | null;
            total?: number | null;
          } | null;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Order'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Orders_read: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: never;
      path: {
        /** @description One of those in `GET /v1/orders`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Order'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Orders_change: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: {
        /** @description A repeat with the same key gets the first answer, and prints nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        /** @description One of those in `GET /v1/orders`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "items": [
         *         {
         *           "name": "Smash burger",
         *           "quantity": 3,
         *           "category": "burgers",
         *           "price": 1150
         *         },
         *         {
         *           "name": "Lemonade",
         *           "quantity": 1,
         *           "category": "drinks",
         *           "price": 400
         *         }
         *       ]
         *     }
         */
        'application/json': {
          /** @description Prints at every station. */
          allergy?: string | null;
          customer?: {
            address?: string | null;
            instructions?: string | null;
            name?: string | null;
            phone?: string | null;
          } | null;
          /** @description For your own templates, as `order.data`. */
          data?: {
            [key: string]: unknown;
          } | null;
          /** @description The station that prints it; true for "delivery". */
          deliverySlip?: boolean | string;
          /**
           * Format: date-time
           * @description When it should be ready. It prints at once all the same.
           */
          dueAt?: string | null;
          guests?: number | null;
          items?: {
            allergy?: string | null;
            category?: string | null;
            /** @description The stations that get a copy. Ignored in a request. */
            copiedTo?: string[];
            course?: (string | number) | null;
            /** @description Yours. It is given back. */
            id?: (string | number) | null;
            /** @description False for an item that prints on receipts only. */
            kitchen?: boolean | null;
            modifiers?:
              | (
                  | string
                  | {
                      modifiers?:
                        | (
                            | string
                            | {
                                modifiers?:
                                  | (
                                      | string
                                      | {
                                          modifiers?: unknown[] | null;
                                          name?: string | null;
                                          /** @description Of one. */
                                          price?: number | null;
                                          /** @description In one of what it modifies. */
                                          quantity?: number | null;
                                        }
                                    )[]
                                  | null;
                                name?: string | null;
                                /** @description Of one. */
                                price?: number | null;
                                /** @description In one of what it modifies. */
                                quantity?: number | null;
                              }
                          )[]
                        | null;
                      name?: string | null;
                      /** @description Of one. */
                      price?: number | null;
                      /** @description In one of what it modifies. */
                      quantity?: number | null;
                    }
                )[]
              | null;
            name: string;
            note?: string | null;
            /** @description Of one, or of one `unit`, without its modifiers. */
            price?: number | null;
            /** @description 1 by default. A negative one is a refund, and prints on receipts only. */
            quantity?: number;
            /** @description The station that makes it. Ignored in a request. */
            routedTo?: string;
            seat?: (string | number) | null;
            /** @description Goes before `category`, where the store has it. */
            station?: string | null;
            /** @example kg */
            unit?: string | null;
          }[];
          note?: string | null;
          number?: string | number;
          /** @example Paid by card */
          payment?: string | null;
          /** @description The station that prints it; true for "receipt". */
          receipt?: boolean | string;
          /** @description Refused with 409 unless it is current. */
          revision?: number;
          /** @description Who took the order. */
          server?: string | null;
          /** @example dine-in */
          service?: string | null;
          table?: (string | number) | null;
          /** @description Printed as they are given. */
          totals?: {
            delivery?: number | null;
            discount?: number | null;
            /** @description Taxes and fees, each under its own name. */
            lines?:
              | {
                  amount?: number | null;
                  name?: string | null;
                }[]
              | null;
            subtotal?: number | null;
            tax?: number | null;
            tip?: number | null;
            total?: number | null;
          } | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Order'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Orders_reprint: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: {
        /** @description A repeat with the same key gets the first answer, and prints nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        /** @description One of those in `GET /v1/orders`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "station": "grill"
         *     }
         */
        'application/json': {
          /**
           * @description All by default.
           * @example grill
           */
          station?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Order'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Orders_void: {
    parameters: {
      query?: {
        /** @description Seconds to hold the answer until every job in it is final. */
        wait?: number;
      };
      header?: {
        /** @description A repeat with the same key gets the first answer, and prints nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        /** @description One of those in `GET /v1/orders`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "reason": "The guests have left"
         *     }
         */
        'application/json': {
          reason?: string | null;
          /** @description Refused with 409 unless it is current. */
          revision?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Order'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Paper_list: {
    parameters: {
      query?: {
        cursor?: string;
        limit?: number;
        store?: string;
        /** @description Only what runs out within so many seconds. */
        within?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Paper'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Previews_ofDocument: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "printer": "0412-grill",
         *       "document": {
         *         "blocks": [
         *           {
         *             "type": "text",
         *             "text": "Hello, kitchen",
         *             "size": 2
         *           },
         *           {
         *             "type": "cut"
         *           }
         *         ]
         *       }
         *     }
         */
        'application/json': {
          /** @description A stored template's sample by default. */
          data?: {
            [key: string]: unknown;
          };
          /** @description A ticket, the same for every printer. */
          document?: {
            /** @description For editors; ignored. */
            $schema?: string;
            blocks: (
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  bold?: boolean;
                  /**
                   * @description Red is printed white on black where the model has one colour.
                   * @enum {string}
                   */
                  color?: 'black' | 'red';
                  /**
                   * @description Base direction of each paragraph. "auto" takes it from the first letter.
                   * @enum {string}
                   */
                  direction?: 'auto' | 'ltr' | 'rtl';
                  /** @description Looks the same as bold on a thermal printer. */
                  doubleStrike?: boolean;
                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                  draw?: boolean;
                  /**
                   * @description "a" is the standard font and "b" the small one.
                   * @enum {string}
                   */
                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                  /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                  indent?: number;
                  /** @description White on black. */
                  invert?: boolean;
                  /** @description Dots from the top of one line to the top of the next. */
                  lineSpacing?: number;
                  /** @description Blank dots at the sides: one number for both, or {left, right}. */
                  margin?:
                    | number
                    | {
                        left?: number;
                        right?: number;
                      };
                  /**
                   * @description Turns each character clockwise, in degrees.
                   * @enum {number}
                   */
                  rotate?: 0 | 90 | 180 | 270;
                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                  size?:
                    | number
                    | {
                        height?: number;
                        width?: number;
                      };
                  /** @description Smooths enlarged characters where the model can. */
                  smooth?: boolean;
                  /** @description Extra dots to the right of each character. */
                  spacing?: number;
                  /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                  tabs?: number[];
                  text:
                    | string
                    | (
                        | string
                        | {
                            bold?: boolean;
                            /**
                             * @description Red is printed white on black where the model has one colour.
                             * @enum {string}
                             */
                            color?: 'black' | 'red';
                            /** @description Looks the same as bold on a thermal printer. */
                            doubleStrike?: boolean;
                            /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                            draw?: boolean;
                            /**
                             * @description "a" is the standard font and "b" the small one.
                             * @enum {string}
                             */
                            font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                            /** @description White on black. */
                            invert?: boolean;
                            /**
                             * @description Turns each character clockwise, in degrees.
                             * @enum {number}
                             */
                            rotate?: 0 | 90 | 180 | 270;
                            /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                            size?:
                              | number
                              | {
                                  height?: number;
                                  width?: number;
                                };
                            /** @description Smooths enlarged characters where the model can. */
                            smooth?: boolean;
                            /** @description Extra dots to the right of each character. */
                            spacing?: number;
                            text: string;
                            /** @description true, or the thickness in dots. */
                            underline?: boolean | (0 | 1 | 2);
                          }
                      )[];
                  /** @enum {string} */
                  type: 'text';
                  /** @description true, or the thickness in dots. */
                  underline?: boolean | (0 | 1 | 2);
                  /** @description Turns the block by 180 degrees. */
                  upsideDown?: boolean;
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  bold?: boolean;
                  /**
                   * @description Red is printed white on black where the model has one colour.
                   * @enum {string}
                   */
                  color?: 'black' | 'red';
                  columns: {
                    /** @enum {string} */
                    align?: 'left' | 'center' | 'right';
                    bold?: boolean;
                    /**
                     * @description Red is printed white on black where the model has one colour.
                     * @enum {string}
                     */
                    color?: 'black' | 'red';
                    /** @description Looks the same as bold on a thermal printer. */
                    doubleStrike?: boolean;
                    /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                    draw?: boolean;
                    /**
                     * @description "a" is the standard font and "b" the small one.
                     * @enum {string}
                     */
                    font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                    /** @description White on black. */
                    invert?: boolean;
                    /**
                     * @description Turns each character clockwise, in degrees.
                     * @enum {number}
                     */
                    rotate?: 0 | 90 | 180 | 270;
                    /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                    size?:
                      | number
                      | {
                          height?: number;
                          width?: number;
                        };
                    /** @description Smooths enlarged characters where the model can. */
                    smooth?: boolean;
                    /** @description Extra dots to the right of each character. */
                    spacing?: number;
                    /** @description true, or the thickness in dots. */
                    underline?: boolean | (0 | 1 | 2);
                    /** @description In characters. "*", the default, takes a share of what is left. */
                    width?: number | '*';
                  }[];
                  /**
                   * @description Base direction of each paragraph. "auto" takes it from the first letter.
                   * @enum {string}
                   */
                  direction?: 'auto' | 'ltr' | 'rtl';
                  /** @description Looks the same as bold on a thermal printer. */
                  doubleStrike?: boolean;
                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                  draw?: boolean;
                  /**
                   * @description "a" is the standard font and "b" the small one.
                   * @enum {string}
                   */
                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                  /** @description Blank characters between columns. */
                  gap?: number;
                  /** @description White on black. */
                  invert?: boolean;
                  /** @description Dots from the top of one line to the top of the next. */
                  lineSpacing?: number;
                  /** @description Blank dots at the sides: one number for both, or {left, right}. */
                  margin?:
                    | number
                    | {
                        left?: number;
                        right?: number;
                      };
                  /**
                   * @description Turns each character clockwise, in degrees.
                   * @enum {number}
                   */
                  rotate?: 0 | 90 | 180 | 270;
                  rows: (
                    | string
                    | (
                        | string
                        | {
                            bold?: boolean;
                            /**
                             * @description Red is printed white on black where the model has one colour.
                             * @enum {string}
                             */
                            color?: 'black' | 'red';
                            /** @description Looks the same as bold on a thermal printer. */
                            doubleStrike?: boolean;
                            /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                            draw?: boolean;
                            /**
                             * @description "a" is the standard font and "b" the small one.
                             * @enum {string}
                             */
                            font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                            /** @description White on black. */
                            invert?: boolean;
                            /**
                             * @description Turns each character clockwise, in degrees.
                             * @enum {number}
                             */
                            rotate?: 0 | 90 | 180 | 270;
                            /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                            size?:
                              | number
                              | {
                                  height?: number;
                                  width?: number;
                                };
                            /** @description Smooths enlarged characters where the model can. */
                            smooth?: boolean;
                            /** @description Extra dots to the right of each character. */
                            spacing?: number;
                            text: string;
                            /** @description true, or the thickness in dots. */
                            underline?: boolean | (0 | 1 | 2);
                          }
                      )[]
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description White on black. */
                        invert?: boolean;
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                      }
                  )[][];
                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                  size?:
                    | number
                    | {
                        height?: number;
                        width?: number;
                      };
                  /** @description Smooths enlarged characters where the model can. */
                  smooth?: boolean;
                  /** @description Extra dots to the right of each character. */
                  spacing?: number;
                  /** @enum {string} */
                  type: 'table';
                  /** @description true, or the thickness in dots. */
                  underline?: boolean | (0 | 1 | 2);
                  /** @description Turns the block by 180 degrees. */
                  upsideDown?: boolean;
                }
              | {
                  /** @description Blank dots at the sides: one number for both, or {left, right}. */
                  margin?:
                    | number
                    | {
                        left?: number;
                        right?: number;
                      };
                  /** @enum {string} */
                  style?: 'solid' | 'dashed' | 'double' | 'thick';
                  /** @enum {string} */
                  type: 'rule';
                }
              | {
                  dots?: number;
                  /** @description 1 unless "dots" is given. */
                  lines?: number;
                  /** @description Pulls the paper back, where the model can. */
                  reverse?: boolean;
                  /**
                   * @description Goes on to the start of the next label or black mark, where the model can.
                   * @enum {string}
                   */
                  to?: 'label';
                  /** @enum {string} */
                  type: 'feed';
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  /** @description Blocks that are printed next to it. It stands on the left, or as "align" says. */
                  beside?: (
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                        indent?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                        tabs?: number[];
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @enum {string} */
                        type: 'text';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        columns: {
                          /** @enum {string} */
                          align?: 'left' | 'center' | 'right';
                          bold?: boolean;
                          /**
                           * @description Red is printed white on black where the model has one colour.
                           * @enum {string}
                           */
                          color?: 'black' | 'red';
                          /** @description Looks the same as bold on a thermal printer. */
                          doubleStrike?: boolean;
                          /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                          draw?: boolean;
                          /**
                           * @description "a" is the standard font and "b" the small one.
                           * @enum {string}
                           */
                          font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                          /** @description White on black. */
                          invert?: boolean;
                          /**
                           * @description Turns each character clockwise, in degrees.
                           * @enum {number}
                           */
                          rotate?: 0 | 90 | 180 | 270;
                          /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                          size?:
                            | number
                            | {
                                height?: number;
                                width?: number;
                              };
                          /** @description Smooths enlarged characters where the model can. */
                          smooth?: boolean;
                          /** @description Extra dots to the right of each character. */
                          spacing?: number;
                          /** @description true, or the thickness in dots. */
                          underline?: boolean | (0 | 1 | 2);
                          /** @description In characters. "*", the default, takes a share of what is left. */
                          width?: number | '*';
                        }[];
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Blank characters between columns. */
                        gap?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        rows: (
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[]
                          | {
                              /** @enum {string} */
                              align?: 'left' | 'center' | 'right';
                              bold?: boolean;
                              /**
                               * @description Red is printed white on black where the model has one colour.
                               * @enum {string}
                               */
                              color?: 'black' | 'red';
                              /** @description Looks the same as bold on a thermal printer. */
                              doubleStrike?: boolean;
                              /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                              draw?: boolean;
                              /**
                               * @description "a" is the standard font and "b" the small one.
                               * @enum {string}
                               */
                              font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                              /** @description White on black. */
                              invert?: boolean;
                              /**
                               * @description Turns each character clockwise, in degrees.
                               * @enum {number}
                               */
                              rotate?: 0 | 90 | 180 | 270;
                              /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                              size?:
                                | number
                                | {
                                    height?: number;
                                    width?: number;
                                  };
                              /** @description Smooths enlarged characters where the model can. */
                              smooth?: boolean;
                              /** @description Extra dots to the right of each character. */
                              spacing?: number;
                              text:
                                | string
                                | (
                                    | string
                                    | {
                                        bold?: boolean;
                                        /**
                                         * @description Red is printed white on black where the model has one colour.
                                         * @enum {string}
                                         */
                                        color?: 'black' | 'red';
                                        /** @description Looks the same as bold on a thermal printer. */
                                        doubleStrike?: boolean;
                                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                        draw?: boolean;
                                        /**
                                         * @description "a" is the standard font and "b" the small one.
                                         * @enum {string}
                                         */
                                        font?:
                                          'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                        /** @description White on black. */
                                        invert?: boolean;
                                        /**
                                         * @description Turns each character clockwise, in degrees.
                                         * @enum {number}
                                         */
                                        rotate?: 0 | 90 | 180 | 270;
                                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                        size?:
                                          | number
                                          | {
                                              height?: number;
                                              width?: number;
                                            };
                                        /** @description Smooths enlarged characters where the model can. */
                                        smooth?: boolean;
                                        /** @description Extra dots to the right of each character. */
                                        spacing?: number;
                                        text: string;
                                        /** @description true, or the thickness in dots. */
                                        underline?: boolean | (0 | 1 | 2);
                                      }
                                  )[];
                              /** @description true, or the thickness in dots. */
                              underline?: boolean | (0 | 1 | 2);
                            }
                        )[][];
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @enum {string} */
                        type: 'table';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /** @enum {string} */
                        style?: 'solid' | 'dashed' | 'double' | 'thick';
                        /** @enum {string} */
                        type: 'rule';
                      }
                    | {
                        dots?: number;
                        /** @description 1 unless "dots" is given. */
                        lines?: number;
                        /** @description Pulls the paper back, where the model can. */
                        reverse?: boolean;
                        /**
                         * @description Goes on to the start of the next label or black mark, where the model can.
                         * @enum {string}
                         */
                        to?: 'label';
                        /** @enum {string} */
                        type: 'feed';
                      }
                  )[];
                  /** @description Data columns of a PDF417; reduced if need be. */
                  columns?: number;
                  /** @description As it should scan. A missing check digit is added. */
                  data: string;
                  /** @description Error correction: a level from 0 to 8 for PDF417, 5 to 95 percent for Aztec. */
                  ecc?: number;
                  /**
                   * @description With "base64", the code holds the bytes that "data" spells.
                   * @enum {string}
                   */
                  encoding?: 'utf8' | 'base64';
                  /** @description In dots. A 2D code is as tall as its data needs. */
                  height?: number;
                  /**
                   * @description Where the data is printed as text.
                   * @enum {string}
                   */
                  hri?: 'none' | 'above' | 'below' | 'both';
                  /** @enum {string} */
                  hriFont?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                  /** @description Of a PDF417, in modules. */
                  rowHeight?: number;
                  /** @enum {string} */
                  symbology:
                    | 'upca'
                    | 'upce'
                    | 'ean13'
                    | 'ean8'
                    | 'code39'
                    | 'itf'
                    | 'codabar'
                    | 'code93'
                    | 'code128'
                    | 'gs1-128'
                    | 'pdf417'
                    | 'datamatrix'
                    | 'aztec';
                  /** @enum {string} */
                  type: 'barcode';
                  /** @description Dots in the narrowest bar (up to 6) or in a module; reduced if need be. */
                  width?: number;
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  /** @description Blocks that are printed next to it. It stands on the left, or as "align" says. */
                  beside?: (
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                        indent?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                        tabs?: number[];
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @enum {string} */
                        type: 'text';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        columns: {
                          /** @enum {string} */
                          align?: 'left' | 'center' | 'right';
                          bold?: boolean;
                          /**
                           * @description Red is printed white on black where the model has one colour.
                           * @enum {string}
                           */
                          color?: 'black' | 'red';
                          /** @description Looks the same as bold on a thermal printer. */
                          doubleStrike?: boolean;
                          /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                          draw?: boolean;
                          /**
                           * @description "a" is the standard font and "b" the small one.
                           * @enum {string}
                           */
                          font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                          /** @description White on black. */
                          invert?: boolean;
                          /**
                           * @description Turns each character clockwise, in degrees.
                           * @enum {number}
                           */
                          rotate?: 0 | 90 | 180 | 270;
                          /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                          size?:
                            | number
                            | {
                                height?: number;
                                width?: number;
                              };
                          /** @description Smooths enlarged characters where the model can. */
                          smooth?: boolean;
                          /** @description Extra dots to the right of each character. */
                          spacing?: number;
                          /** @description true, or the thickness in dots. */
                          underline?: boolean | (0 | 1 | 2);
                          /** @description In characters. "*", the default, takes a share of what is left. */
                          width?: number | '*';
                        }[];
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Blank characters between columns. */
                        gap?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        rows: (
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[]
                          | {
                              /** @enum {string} */
                              align?: 'left' | 'center' | 'right';
                              bold?: boolean;
                              /**
                               * @description Red is printed white on black where the model has one colour.
                               * @enum {string}
                               */
                              color?: 'black' | 'red';
                              /** @description Looks the same as bold on a thermal printer. */
                              doubleStrike?: boolean;
                              /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                              draw?: boolean;
                              /**
                               * @description "a" is the standard font and "b" the small one.
                               * @enum {string}
                               */
                              font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                              /** @description White on black. */
                              invert?: boolean;
                              /**
                               * @description Turns each character clockwise, in degrees.
                               * @enum {number}
                               */
                              rotate?: 0 | 90 | 180 | 270;
                              /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                              size?:
                                | number
                                | {
                                    height?: number;
                                    width?: number;
                                  };
                              /** @description Smooths enlarged characters where the model can. */
                              smooth?: boolean;
                              /** @description Extra dots to the right of each character. */
                              spacing?: number;
                              text:
                                | string
                                | (
                                    | string
                                    | {
                                        bold?: boolean;
                                        /**
                                         * @description Red is printed white on black where the model has one colour.
                                         * @enum {string}
                                         */
                                        color?: 'black' | 'red';
                                        /** @description Looks the same as bold on a thermal printer. */
                                        doubleStrike?: boolean;
                                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                        draw?: boolean;
                                        /**
                                         * @description "a" is the standard font and "b" the small one.
                                         * @enum {string}
                                         */
                                        font?:
                                          'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                        /** @description White on black. */
                                        invert?: boolean;
                                        /**
                                         * @description Turns each character clockwise, in degrees.
                                         * @enum {number}
                                         */
                                        rotate?: 0 | 90 | 180 | 270;
                                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                        size?:
                                          | number
                                          | {
                                              height?: number;
                                              width?: number;
                                            };
                                        /** @description Smooths enlarged characters where the model can. */
                                        smooth?: boolean;
                                        /** @description Extra dots to the right of each character. */
                                        spacing?: number;
                                        text: string;
                                        /** @description true, or the thickness in dots. */
                                        underline?: boolean | (0 | 1 | 2);
                                      }
                                  )[];
                              /** @description true, or the thickness in dots. */
                              underline?: boolean | (0 | 1 | 2);
                            }
                        )[][];
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @enum {string} */
                        type: 'table';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /** @enum {string} */
                        style?: 'solid' | 'dashed' | 'double' | 'thick';
                        /** @enum {string} */
                        type: 'rule';
                      }
                    | {
                        dots?: number;
                        /** @description 1 unless "dots" is given. */
                        lines?: number;
                        /** @description Pulls the paper back, where the model can. */
                        reverse?: boolean;
                        /**
                         * @description Goes on to the start of the next label or black mark, where the model can.
                         * @enum {string}
                         */
                        to?: 'label';
                        /** @enum {string} */
                        type: 'feed';
                      }
                  )[];
                  data: string;
                  /**
                   * @description Error correction level.
                   * @enum {string}
                   */
                  ecc?: 'L' | 'M' | 'Q' | 'H';
                  /**
                   * @description With "base64", the code holds the bytes that "data" spells.
                   * @enum {string}
                   */
                  encoding?: 'utf8' | 'base64';
                  /** @description Dots per module; reduced if need be. */
                  size?: number;
                  /** @enum {string} */
                  type: 'qr';
                }
              | {
                  /** @enum {string} */
                  align?: 'left' | 'center' | 'right';
                  /** @description The id of an uploaded asset. */
                  asset?: string;
                  /** @description Blocks that are printed next to it. It stands on the left, or as "align" says. */
                  beside?: (
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Characters by which wrapped lines are indented. Without it they keep their own. */
                        indent?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @description Tab stops, in characters from the left. Without it there is one every 8. */
                        tabs?: number[];
                        text:
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[];
                        /** @enum {string} */
                        type: 'text';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @enum {string} */
                        align?: 'left' | 'center' | 'right';
                        bold?: boolean;
                        /**
                         * @description Red is printed white on black where the model has one colour.
                         * @enum {string}
                         */
                        color?: 'black' | 'red';
                        columns: {
                          /** @enum {string} */
                          align?: 'left' | 'center' | 'right';
                          bold?: boolean;
                          /**
                           * @description Red is printed white on black where the model has one colour.
                           * @enum {string}
                           */
                          color?: 'black' | 'red';
                          /** @description Looks the same as bold on a thermal printer. */
                          doubleStrike?: boolean;
                          /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                          draw?: boolean;
                          /**
                           * @description "a" is the standard font and "b" the small one.
                           * @enum {string}
                           */
                          font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                          /** @description White on black. */
                          invert?: boolean;
                          /**
                           * @description Turns each character clockwise, in degrees.
                           * @enum {number}
                           */
                          rotate?: 0 | 90 | 180 | 270;
                          /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                          size?:
                            | number
                            | {
                                height?: number;
                                width?: number;
                              };
                          /** @description Smooths enlarged characters where the model can. */
                          smooth?: boolean;
                          /** @description Extra dots to the right of each character. */
                          spacing?: number;
                          /** @description true, or the thickness in dots. */
                          underline?: boolean | (0 | 1 | 2);
                          /** @description In characters. "*", the default, takes a share of what is left. */
                          width?: number | '*';
                        }[];
                        /**
                         * @description Base direction of each paragraph. "auto" takes it from the first letter.
                         * @enum {string}
                         */
                        direction?: 'auto' | 'ltr' | 'rtl';
                        /** @description Looks the same as bold on a thermal printer. */
                        doubleStrike?: boolean;
                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                        draw?: boolean;
                        /**
                         * @description "a" is the standard font and "b" the small one.
                         * @enum {string}
                         */
                        font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                        /** @description Blank characters between columns. */
                        gap?: number;
                        /** @description White on black. */
                        invert?: boolean;
                        /** @description Dots from the top of one line to the top of the next. */
                        lineSpacing?: number;
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /**
                         * @description Turns each character clockwise, in degrees.
                         * @enum {number}
                         */
                        rotate?: 0 | 90 | 180 | 270;
                        rows: (
                          | string
                          | (
                              | string
                              | {
                                  bold?: boolean;
                                  /**
                                   * @description Red is printed white on black where the model has one colour.
                                   * @enum {string}
                                   */
                                  color?: 'black' | 'red';
                                  /** @description Looks the same as bold on a thermal printer. */
                                  doubleStrike?: boolean;
                                  /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                  draw?: boolean;
                                  /**
                                   * @description "a" is the standard font and "b" the small one.
                                   * @enum {string}
                                   */
                                  font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                  /** @description White on black. */
                                  invert?: boolean;
                                  /**
                                   * @description Turns each character clockwise, in degrees.
                                   * @enum {number}
                                   */
                                  rotate?: 0 | 90 | 180 | 270;
                                  /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                  size?:
                                    | number
                                    | {
                                        height?: number;
                                        width?: number;
                                      };
                                  /** @description Smooths enlarged characters where the model can. */
                                  smooth?: boolean;
                                  /** @description Extra dots to the right of each character. */
                                  spacing?: number;
                                  text: string;
                                  /** @description true, or the thickness in dots. */
                                  underline?: boolean | (0 | 1 | 2);
                                }
                            )[]
                          | {
                              /** @enum {string} */
                              align?: 'left' | 'center' | 'right';
                              bold?: boolean;
                              /**
                               * @description Red is printed white on black where the model has one colour.
                               * @enum {string}
                               */
                              color?: 'black' | 'red';
                              /** @description Looks the same as bold on a thermal printer. */
                              doubleStrike?: boolean;
                              /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                              draw?: boolean;
                              /**
                               * @description "a" is the standard font and "b" the small one.
                               * @enum {string}
                               */
                              font?: 'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                              /** @description White on black. */
                              invert?: boolean;
                              /**
                               * @description Turns each character clockwise, in degrees.
                               * @enum {number}
                               */
                              rotate?: 0 | 90 | 180 | 270;
                              /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                              size?:
                                | number
                                | {
                                    height?: number;
                                    width?: number;
                                  };
                              /** @description Smooths enlarged characters where the model can. */
                              smooth?: boolean;
                              /** @description Extra dots to the right of each character. */
                              spacing?: number;
                              text:
                                | string
                                | (
                                    | string
                                    | {
                                        bold?: boolean;
                                        /**
                                         * @description Red is printed white on black where the model has one colour.
                                         * @enum {string}
                                         */
                                        color?: 'black' | 'red';
                                        /** @description Looks the same as bold on a thermal printer. */
                                        doubleStrike?: boolean;
                                        /** @description True draws the text. False prefers the printer's largest size to drawing a larger one. */
                                        draw?: boolean;
                                        /**
                                         * @description "a" is the standard font and "b" the small one.
                                         * @enum {string}
                                         */
                                        font?:
                                          'a' | 'b' | 'c' | 'd' | 'e' | 'A' | 'B' | 'C' | 'D' | 'E';
                                        /** @description White on black. */
                                        invert?: boolean;
                                        /**
                                         * @description Turns each character clockwise, in degrees.
                                         * @enum {number}
                                         */
                                        rotate?: 0 | 90 | 180 | 270;
                                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                                        size?:
                                          | number
                                          | {
                                              height?: number;
                                              width?: number;
                                            };
                                        /** @description Smooths enlarged characters where the model can. */
                                        smooth?: boolean;
                                        /** @description Extra dots to the right of each character. */
                                        spacing?: number;
                                        text: string;
                                        /** @description true, or the thickness in dots. */
                                        underline?: boolean | (0 | 1 | 2);
                                      }
                                  )[];
                              /** @description true, or the thickness in dots. */
                              underline?: boolean | (0 | 1 | 2);
                            }
                        )[][];
                        /** @description Magnification, 1 to 8: one number for both directions, or {width, height}. */
                        size?:
                          | number
                          | {
                              height?: number;
                              width?: number;
                            };
                        /** @description Smooths enlarged characters where the model can. */
                        smooth?: boolean;
                        /** @description Extra dots to the right of each character. */
                        spacing?: number;
                        /** @enum {string} */
                        type: 'table';
                        /** @description true, or the thickness in dots. */
                        underline?: boolean | (0 | 1 | 2);
                        /** @description Turns the block by 180 degrees. */
                        upsideDown?: boolean;
                      }
                    | {
                        /** @description Blank dots at the sides: one number for both, or {left, right}. */
                        margin?:
                          | number
                          | {
                              left?: number;
                              right?: number;
                            };
                        /** @enum {string} */
                        style?: 'solid' | 'dashed' | 'double' | 'thick';
                        /** @enum {string} */
                        type: 'rule';
                      }
                    | {
                        dots?: number;
                        /** @description 1 unless "dots" is given. */
                        lines?: number;
                        /** @description Pulls the paper back, where the model can. */
                        reverse?: boolean;
                        /**
                         * @description Goes on to the start of the next label or black mark, where the model can.
                         * @enum {string}
                         */
                        to?: 'label';
                        /** @enum {string} */
                        type: 'feed';
                      }
                  )[];
                  /** @description A PNG, JPEG, WebP, GIF, BMP, TIFF, AVIF or SVG file in base64, or as a data: URL. */
                  data?: string;
                  /**
                   * @description How greys become dots.
                   * @enum {string}
                   */
                  dither?: 'threshold' | 'floyd-steinberg' | 'atkinson';
                  /** @enum {string} */
                  type: 'image';
                  /** @description In dots. Without it, one pixel is one dot. */
                  width?: number;
                }
              | {
                  /** @description A PDF file in base64, or as a data: URL. */
                  data: string;
                  /** @description Such as "1,3-5", "-2" or "3-". All by default. */
                  pages?: string;
                  /**
                   * @description Degrees clockwise, in place of each page's own rotation.
                   * @enum {number}
                   */
                  rotate?: 0 | 90 | 180 | 270;
                  /** @enum {string} */
                  type: 'pdf';
                }
              | {
                  /** @enum {string} */
                  mode?: 'partial' | 'full';
                  /** @enum {string} */
                  type: 'cut';
                }
              | {
                  /**
                   * @description Pin 2 is the first drawer, pin 5 the second.
                   * @enum {number}
                   */
                  pin?: 2 | 5;
                  /** @description Length of the pulse. */
                  pulseMs?: number;
                  /** @enum {string} */
                  type: 'drawer';
                }
              | {
                  /** @description Of each beep. */
                  durationMs?: number;
                  times?: number;
                  /** @enum {string} */
                  type: 'beep';
                }
            )[];
            /** @description User-defined characters: each name is printed as its rows of "#" and ".". */
            characters?: {
              [key: string]: string[];
            };
            /** @description Picks between the Chinese, Japanese and Korean forms of a character. */
            lang?: string;
          };
          printer?: string;
          /** @description A profile's id, or the model's name as it stands on the printer. */
          profile?: string;
          /** @description ESC/POS bytes, sent as they are. */
          raw?: string;
          /** @example grill */
          station?: string;
          /** @description Needed with `station`; with `profile`, for a template. */
          store?: string;
          /** @description An id, or one not saved. */
          template?:
            | string
            | {
                [key: string]: unknown;
              };
          templateVersion?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Preview'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Printers_list: {
    parameters: {
      query?: {
        agent?: string;
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
        reason?: string;
        state?: 'idle' | 'printing' | 'stopped' | 'offline' | 'unknown';
        store?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Printer'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Printers_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "id": "0412-patio",
         *       "name": "patio",
         *       "store": "0412",
         *       "profile": "star-mc-print3",
         *       "connection": "cloudprnt:"
         *     }
         */
        'application/json': {
          /** @description None for a printer that polls. */
          agent?: string | null;
          /** @description A printer in the same store. */
          backup?: string | null;
          /** @example tcp://192.168.1.50:9100 */
          connection: string;
          /** @description Seconds unable to print before jobs move to the backup. */
          failoverAfter?: number;
          id?: string;
          name?: string;
          /**
           * @description `reprint` prints a copy marked POSSIBLE DUPLICATE when a ticket may or may not be on paper.
           * @enum {string}
           */
          onUnconfirmed?: 'leave' | 'reprint';
          overrides?: {
            /**
             * @description The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.
             * @enum {number|null}
             */
            buzzerTerminal?: 1 | 2 | null;
            /**
             * @description The double-byte encoding that this unit prints; null to draw all such text.
             * @enum {string|null}
             */
            doubleByte?: 'gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr' | null;
            /** @description Bytes that it takes in before it pushes back. */
            receiveBuffer?: number;
            /** @description False if a two-colour model has an all-black ribbon. */
            red?: boolean;
            /** @description What this unit answers. */
            status?: {
              /** @description The `GS a` mask that it takes; 0 if it has no automatic status. */
              asb?: number;
              /** @description It has `DLE DC4 8`. */
              clearBuffer?: boolean;
              /**
               * @description How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all.
               * @enum {string}
               */
              confirmation?: 'process-id' | 'paper-status' | 'etb' | 'none';
              /** @description Its drawer's switch is high while the drawer is open. Most are high while shut. */
              drawerHighWhenOpen?: boolean;
              /** @description It answers `GS r 2`. */
              drawerStatus?: boolean;
              /** @description Bits of the `GS r 1` reply that mean "no paper". */
              paperStatusEndBits?: number;
              /** @description Bits of the `GS r 1` reply that mean "near the end". */
              paperStatusLowBits?: number;
              /** @description It answers `DLE EOT` 1 to 4. */
              realtime?: boolean;
              /** @description `DLE EOT 3` shows an open cover as a mechanical error. */
              realtimeCoverError?: boolean;
              /** @description It also answers `DLE EOT 5`, on the paper holder. */
              realtimeHolder?: boolean;
              /** @description It answers `DLE EOT` on a serial line only. */
              realtimeSerialOnly?: boolean;
              /** @description Bit 7 of `DLE EOT 1` is set until the paper is torn off. */
              realtimeTearBit?: boolean;
              /** @description The `n` of the `ESC c 4` without which it prints on past the end of the paper. */
              stopAtPaperEnd?: number | null;
            };
            /** @description Printable dots in a line. */
            width?: number;
          };
          /** @description Its jobs wait. */
          paused?: boolean;
          /** @description A profile's id, or the model's name as it stands on the printer. */
          profile: string;
          /** @description Its jobs go to this printer instead. */
          redirect?: string | null;
          /** @description Hold a TCP connection only while printing and polling. */
          shared?: boolean;
          /** @description Needed for a printer that polls. Any other is in its agent's. */
          store?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description None for a printer that polls. */
            agent: string | null;
            /** @description A printer in the same store. */
            backup: string | null;
            /** @example tcp://192.168.1.50:9100 */
            connection: string;
            /** Format: date-time */
            createdAt: string;
            /** @description What it was found to answer. Null until then, and with a 0.1.0 agent. */
            detected: {
              /** @description It reports changes unasked. */
              automaticStatus: boolean;
              /**
               * @description The best proof that it gives of a job.
               * @enum {string}
               */
              confirmation: 'process-id' | 'paper-status' | 'etb' | 'none' | 'job-result';
              /** @description How it differs from its profile. */
              differences: string[];
              /** @description What it calls itself. A clone may use another's name. */
              model?: string;
              /** @description Where it is now, if it has left its `connection`. */
              movedTo?: string;
              /** @description It answers status polls. */
              realtime: boolean;
            } | null;
            /** @description Seconds unable to print before jobs move to the backup. */
            failoverAfter: number;
            id: string;
            name: string;
            /**
             * @description `reprint` prints a copy marked POSSIBLE DUPLICATE when a ticket may or may not be on paper.
             * @enum {string}
             */
            onUnconfirmed: 'leave' | 'reprint';
            overrides: {
              /**
               * @description The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.
               * @enum {number|null}
               */
              buzzerTerminal?: 1 | 2 | null;
              /**
               * @description The double-byte encoding that this unit prints; null to draw all such text.
               * @enum {string|null}
               */
              doubleByte?: 'gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr' | null;
              /** @description Bytes that it takes in before it pushes back. */
              receiveBuffer?: number;
              /** @description False if a two-colour model has an all-black ribbon. */
              red?: boolean;
              /** @description What this unit answers. */
              status?: {
                /** @description The `GS a` mask that it takes; 0 if it has no automatic status. */
                asb?: number;
                /** @description It has `DLE DC4 8`. */
                clearBuffer?: boolean;
                /**
                 * @description How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all.
                 * @enum {string}
                 */
                confirmation?: 'process-id' | 'paper-status' | 'etb' | 'none';
                /** @description Its drawer's switch is high while the drawer is open. Most are high while shut. */
                drawerHighWhenOpen?: boolean;
                /** @description It answers `GS r 2`. */
                drawerStatus?: boolean;
                /** @description Bits of the `GS r 1` reply that mean "no paper". */
                paperStatusEndBits?: number;
                /** @description Bits of the `GS r 1` reply that mean "near the end". */
                paperStatusLowBits?: number;
                /** @description It answers `DLE EOT` 1 to 4. */
                realtime?: boolean;
                /** @description `DLE EOT 3` shows an open cover as a mechanical error. */
                realtimeCoverError?: boolean;
                /** @description It also answers `DLE EOT 5`, on the paper holder. */
                realtimeHolder?: boolean;
                /** @description It answers `DLE EOT` on a serial line only. */
                realtimeSerialOnly?: boolean;
                /** @description Bit 7 of `DLE EOT 1` is set until the paper is torn off. */
                realtimeTearBit?: boolean;
                /** @description The `n` of the `ESC c 4` without which it prints on past the end of the paper. */
                stopAtPaperEnd?: number | null;
              };
              /** @description Printable dots in a line. */
              width?: number;
            };
            /** @description Its jobs wait. */
            paused: boolean;
            /** @description What to type into a printer that polls. It is a secret, and is shown this once. */
            pollUrl?: string;
            /** @description Its id in PrintNode's API, under `/printnode`. */
            printNodeId: number;
            /** @description A profile's id, or the model's name as it stands on the printer. */
            profile: string;
            /** @description Its jobs go to this printer instead. */
            redirect: string | null;
            /** @description Hold a TCP connection only while printing and polling. */
            shared: boolean;
            status: {
              /** Format: date-time */
              at: string;
              /**
               * @description The cash drawer. Left out where the printer does not tell.
               * @enum {string}
               */
              drawer?: 'open' | 'closed';
              message?: string;
              reasons: string[];
              /** @enum {string} */
              state: 'idle' | 'printing' | 'stopped' | 'offline' | 'unknown';
            };
            store: string;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Printers_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/printers`.
         * @example 0412-grill
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Printer'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Printers_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @example 0412-patio */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Printers_change: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/printers`.
         * @example 0412-grill
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "backup": "0412-receipt",
         *       "failoverAfter": 120
         *     }
         */
        'application/json': {
          /** @description None for a printer that polls. */
          agent?: string | null;
          /** @description A printer in the same store. */
          backup?: string | null;
          /** @example tcp://192.168.1.50:9100 */
          connection?: string;
          /** @description Seconds unable to print before jobs move to the backup. */
          failoverAfter?: number;
          name?: string;
          /**
           * @description `reprint` prints a copy marked POSSIBLE DUPLICATE when a ticket may or may not be on paper.
           * @enum {string}
           */
          onUnconfirmed?: 'leave' | 'reprint';
          overrides?: {
            /**
             * @description The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.
             * @enum {number|null}
             */
            buzzerTerminal?: 1 | 2 | null;
            /**
             * @description The double-byte encoding that this unit prints; null to draw all such text.
             * @enum {string|null}
             */
            doubleByte?: 'gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr' | null;
            /** @description Bytes that it takes in before it pushes back. */
            receiveBuffer?: number;
            /** @description False if a two-colour model has an all-black ribbon. */
            red?: boolean;
            /** @description What this unit answers. */
            status?: {
              /** @description The `GS a` mask that it takes; 0 if it has no automatic status. */
              asb?: number;
              /** @description It has `DLE DC4 8`. */
              clearBuffer?: boolean;
              /**
               * @description How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all.
               * @enum {string}
               */
              confirmation?: 'process-id' | 'paper-status' | 'etb' | 'none';
              /** @description Its drawer's switch is high while the drawer is open. Most are high while shut. */
              drawerHighWhenOpen?: boolean;
              /** @description It answers `GS r 2`. */
              drawerStatus?: boolean;
              /** @description Bits of the `GS r 1` reply that mean "no paper". */
              paperStatusEndBits?: number;
              /** @description Bits of the `GS r 1` reply that mean "near the end". */
              paperStatusLowBits?: number;
              /** @description It answers `DLE EOT` 1 to 4. */
              realtime?: boolean;
              /** @description `DLE EOT 3` shows an open cover as a mechanical error. */
              realtimeCoverError?: boolean;
              /** @description It also answers `DLE EOT 5`, on the paper holder. */
              realtimeHolder?: boolean;
              /** @description It answers `DLE EOT` on a serial line only. */
              realtimeSerialOnly?: boolean;
              /** @description Bit 7 of `DLE EOT 1` is set until the paper is torn off. */
              realtimeTearBit?: boolean;
              /** @description The `n` of the `ESC c 4` without which it prints on past the end of the paper. */
              stopAtPaperEnd?: number | null;
            };
            /** @description Printable dots in a line. */
            width?: number;
          };
          /** @description Its jobs wait. */
          paused?: boolean;
          /** @description A profile's id, or the model's name as it stands on the printer. */
          profile?: string;
          /** @description Its jobs go to this printer instead. */
          redirect?: string | null;
          /** @description Hold a TCP connection only while printing and polling. */
          shared?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description None for a printer that polls. */
            agent: string | null;
            /** @description A printer in the same store. */
            backup: string | null;
            /** @example tcp://192.168.1.50:9100 */
            connection: string;
            /** Format: date-time */
            createdAt: string;
            /** @description What it was found to answer. Null until then, and with a 0.1.0 agent. */
            detected: {
              /** @description It reports changes unasked. */
              automaticStatus: boolean;
              /**
               * @description The best proof that it gives of a job.
               * @enum {string}
               */
              confirmation: 'process-id' | 'paper-status' | 'etb' | 'none' | 'job-result';
              /** @description How it differs from its profile. */
              differences: string[];
              /** @description What it calls itself. A clone may use another's name. */
              model?: string;
              /** @description Where it is now, if it has left its `connection`. */
              movedTo?: string;
              /** @description It answers status polls. */
              realtime: boolean;
            } | null;
            /** @description Seconds unable to print before jobs move to the backup. */
            failoverAfter: number;
            id: string;
            name: string;
            /**
             * @description `reprint` prints a copy marked POSSIBLE DUPLICATE when a ticket may or may not be on paper.
             * @enum {string}
             */
            onUnconfirmed: 'leave' | 'reprint';
            overrides: {
              /**
               * @description The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.
               * @enum {number|null}
               */
              buzzerTerminal?: 1 | 2 | null;
              /**
               * @description The double-byte encoding that this unit prints; null to draw all such text.
               * @enum {string|null}
               */
              doubleByte?: 'gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr' | null;
              /** @description Bytes that it takes in before it pushes back. */
              receiveBuffer?: number;
              /** @description False if a two-colour model has an all-black ribbon. */
              red?: boolean;
              /** @description What this unit answers. */
              status?: {
                /** @description The `GS a` mask that it takes; 0 if it has no automatic status. */
                asb?: number;
                /** @description It has `DLE DC4 8`. */
                clearBuffer?: boolean;
                /**
                 * @description How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all.
                 * @enum {string}
                 */
                confirmation?: 'process-id' | 'paper-status' | 'etb' | 'none';
                /** @description Its drawer's switch is high while the drawer is open. Most are high while shut. */
                drawerHighWhenOpen?: boolean;
                /** @description It answers `GS r 2`. */
                drawerStatus?: boolean;
                /** @description Bits of the `GS r 1` reply that mean "no paper". */
                paperStatusEndBits?: number;
                /** @description Bits of the `GS r 1` reply that mean "near the end". */
                paperStatusLowBits?: number;
                /** @description It answers `DLE EOT` 1 to 4. */
                realtime?: boolean;
                /** @description `DLE EOT 3` shows an open cover as a mechanical error. */
                realtimeCoverError?: boolean;
                /** @description It also answers `DLE EOT 5`, on the paper holder. */
                realtimeHolder?: boolean;
                /** @description It answers `DLE EOT` on a serial line only. */
                realtimeSerialOnly?: boolean;
                /** @description Bit 7 of `DLE EOT 1` is set until the paper is torn off. */
                realtimeTearBit?: boolean;
                /** @description The `n` of the `ESC c 4` without which it prints on past the end of the paper. */
                stopAtPaperEnd?: number | null;
              };
              /** @description Printable dots in a line. */
              width?: number;
            };
            /** @description Its jobs wait. */
            paused: boolean;
            /** @description What to type into a printer that polls. It is a secret, and is shown this once. */
            pollUrl?: string;
            /** @description Its id in PrintNode's API, under `/printnode`. */
            printNodeId: number;
            /** @description A profile's id, or the model's name as it stands on the printer. */
            profile: string;
            /** @description Its jobs go to this printer instead. */
            redirect: string | null;
            /** @description Hold a TCP connection only while printing and polling. */
            shared: boolean;
            status: {
              /** Format: date-time */
              at: string;
              /**
               * @description The cash drawer. Left out where the printer does not tell.
               * @enum {string}
               */
              drawer?: 'open' | 'closed';
              message?: string;
              reasons: string[];
              /** @enum {string} */
              state: 'idle' | 'printing' | 'stopped' | 'offline' | 'unknown';
            };
            store: string;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Actions_act: {
    parameters: {
      query?: {
        /**
         * @description Seconds to hold the answer until every job in it is final.
         * @example 10
         */
        wait?: number;
      };
      header?: {
        /** @description A repeat with the same key gets the first answer, and prints nothing. */
        'Idempotency-Key'?: string;
      };
      path: {
        /**
         * @description One of those in `GET /v1/printers`.
         * @example 0412-grill
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "type": "identify"
         *     }
         */
        'application/json':
          | {
              /** @enum {string} */
              type: 'self-test';
            }
          | {
              /** @enum {string} */
              type: 'test-page';
            }
          | {
              /** @enum {string} */
              type: 'identify';
            }
          | {
              /** @enum {string} */
              level: 'light' | 'normal' | 'dark' | 'darkest';
              /** @enum {string} */
              type: 'density';
            }
          | {
              /**
               * @description Heated at once.
               * @default 80
               */
              dots?: number;
              /**
               * @description Microseconds.
               * @default 20
               */
              intervalUs?: number;
              /**
               * @description Microseconds.
               * @default 800
               */
              timeUs?: number;
              /** @enum {string} */
              type: 'heating';
            }
          | {
              /** @enum {number} */
              baud: 2400 | 4800 | 9600 | 19200 | 38400 | 57600 | 115200;
              /** @enum {string} */
              type: 'baud-rate';
            }
          | {
              locked: boolean;
              /** @enum {string} */
              type: 'panel-lock';
            }
          | {
              /** @description Those that raise the parallel port's paper-end line. */
              signal?: ('near-end' | 'end')[];
              /** @description Those that stop printing. */
              stop?: ('near-end' | 'end')[];
              /** @enum {string} */
              type: 'paper-sensors';
            }
          | {
              /** @enum {string} */
              cut?: 'full' | 'partial';
              /** @description Cut when a roll has been loaded. */
              cutOnLoad?: boolean;
              /** @enum {string} */
              type: 'cutter-mode';
            }
          | {
              /** @description Start in double-byte mode. */
              doubleByte?: boolean;
              /** @enum {string} */
              encoding?: 'gb18030' | 'big5';
              /** @enum {string} */
              type: 'character-mode';
            }
          | {
              /** @description On plain paper this can cause a lasting error. */
              blackMark?: boolean;
              /** @enum {string} */
              type: 'paper-mode';
              /** @enum {number} */
              widthMm?: 58 | 80;
            }
          | {
              /** @enum {string} */
              type: 'retract';
              /** @description Motion units. */
              units: number;
            }
          | {
              logos: {
                asset: string;
                /** @enum {string} */
                dither?: 'threshold' | 'floyd-steinberg' | 'atkinson';
                width?: number;
              }[];
              /** @enum {string} */
              type: 'store-logos';
            };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Job'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Addresses_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
      };
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/printers`.
         * @example 0412-grill
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Address'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Addresses_create: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/printers`.
         * @example 0412-grill
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "protocol": "epos",
         *       "name": "Front till"
         *     }
         */
        'application/json': {
          /**
           * @description Whether it may open the cash drawer.
           * @default true
           */
          allowDrawer?: boolean;
          /**
           * @description The `devid` that the app sends.
           * @default local_printer
           */
          deviceId?: string;
          /** @description The till or app that it is for. */
          name?: string;
          /**
           * @description `epos` is Epson's ePOS-Print XML.
           * @enum {string}
           */
          protocol: 'epos';
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Whether it may open the cash drawer. */
            allowDrawer: boolean;
            /** Format: date-time */
            createdAt: string;
            /** @description The `devid` that the app sends. */
            deviceId: string;
            /** Format: uuid */
            id: string;
            name: string | null;
            printer: string;
            /**
             * @description `epos` is Epson's ePOS-Print XML.
             * @enum {string}
             */
            protocol: 'epos';
            /** @description Shown only now. A client appends `/cgi-bin/epos/service.cgi`. */
            url: string;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Addresses_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/printers/{id}/addresses`. */
        address: string;
        /**
         * @description One of those in `GET /v1/printers`.
         * @example 0412-grill
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Printers_history: {
    parameters: {
      query?: {
        cursor?: string;
        limit?: number;
      };
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/printers`.
         * @example 0412-grill
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: {
              /** Format: date-time */
              at: string;
              id: string;
              reasons: string[];
              /** @enum {string} */
              state: 'idle' | 'printing' | 'stopped' | 'offline' | 'unknown';
            }[];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Paper_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/printers`.
         * @example 0412-grill
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Paper'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Paper_change: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/printers`.
         * @example 0412-grill
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "rollLength": 80000
         *     }
         */
        'application/json': {
          /** @description Millimetres on a full roll. Null to go by measurement. */
          rollLength: number | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Paper'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Paper_load: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/printers`.
         * @example 0412-grill
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "remaining": 40000
         *     }
         */
        'application/json': {
          /** @description Millimetres, if it is not a full roll. */
          remaining?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Paper'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Printers_replacePollUrl: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @example 0412-patio */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description None for a printer that polls. */
            agent: string | null;
            /** @description A printer in the same store. */
            backup: string | null;
            /** @example tcp://192.168.1.50:9100 */
            connection: string;
            /** Format: date-time */
            createdAt: string;
            /** @description What it was found to answer. Null until then, and with a 0.1.0 agent. */
            detected: {
              /** @description It reports changes unasked. */
              automaticStatus: boolean;
              /**
               * @description The best proof that it gives of a job.
               * @enum {string}
               */
              confirmation: 'process-id' | 'paper-status' | 'etb' | 'none' | 'job-result';
              /** @description How it differs from its profile. */
              differences: string[];
              /** @description What it calls itself. A clone may use another's name. */
              model?: string;
              /** @description Where it is now, if it has left its `connection`. */
              movedTo?: string;
              /** @description It answers status polls. */
              realtime: boolean;
            } | null;
            /** @description Seconds unable to print before jobs move to the backup. */
            failoverAfter: number;
            id: string;
            name: string;
            /**
             * @description `reprint` prints a copy marked POSSIBLE DUPLICATE when a ticket may or may not be on paper.
             * @enum {string}
             */
            onUnconfirmed: 'leave' | 'reprint';
            overrides: {
              /**
               * @description The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.
               * @enum {number|null}
               */
              buzzerTerminal?: 1 | 2 | null;
              /**
               * @description The double-byte encoding that this unit prints; null to draw all such text.
               * @enum {string|null}
               */
              doubleByte?: 'gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr' | null;
              /** @description Bytes that it takes in before it pushes back. */
              receiveBuffer?: number;
              /** @description False if a two-colour model has an all-black ribbon. */
              red?: boolean;
              /** @description What this unit answers. */
              status?: {
                /** @description The `GS a` mask that it takes; 0 if it has no automatic status. */
                asb?: number;
                /** @description It has `DLE DC4 8`. */
                clearBuffer?: boolean;
                /**
                 * @description How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all.
                 * @enum {string}
                 */
                confirmation?: 'process-id' | 'paper-status' | 'etb' | 'none';
                /** @description Its drawer's switch is high while the drawer is open. Most are high while shut. */
                drawerHighWhenOpen?: boolean;
                /** @description It answers `GS r 2`. */
                drawerStatus?: boolean;
                /** @description Bits of the `GS r 1` reply that mean "no paper". */
                paperStatusEndBits?: number;
                /** @description Bits of the `GS r 1` reply that mean "near the end". */
                paperStatusLowBits?: number;
                /** @description It answers `DLE EOT` 1 to 4. */
                realtime?: boolean;
                /** @description `DLE EOT 3` shows an open cover as a mechanical error. */
                realtimeCoverError?: boolean;
                /** @description It also answers `DLE EOT 5`, on the paper holder. */
                realtimeHolder?: boolean;
                /** @description It answers `DLE EOT` on a serial line only. */
                realtimeSerialOnly?: boolean;
                /** @description Bit 7 of `DLE EOT 1` is set until the paper is torn off. */
                realtimeTearBit?: boolean;
                /** @description The `n` of the `ESC c 4` without which it prints on past the end of the paper. */
                stopAtPaperEnd?: number | null;
              };
              /** @description Printable dots in a line. */
              width?: number;
            };
            /** @description Its jobs wait. */
            paused: boolean;
            /** @description What to type into a printer that polls. It is a secret, and is shown this once. */
            pollUrl: string;
            /** @description Its id in PrintNode's API, under `/printnode`. */
            printNodeId: number;
            /** @description A profile's id, or the model's name as it stands on the printer. */
            profile: string;
            /** @description Its jobs go to this printer instead. */
            redirect: string | null;
            /** @description Hold a TCP connection only while printing and polling. */
            shared: boolean;
            status: {
              /** Format: date-time */
              at: string;
              /**
               * @description The cash drawer. Left out where the printer does not tell.
               * @enum {string}
               */
              drawer?: 'open' | 'closed';
              message?: string;
              reasons: string[];
              /** @enum {string} */
              state: 'idle' | 'printing' | 'stopped' | 'offline' | 'unknown';
            };
            store: string;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Profiles_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
        /** @description A maker, model or model number, in any spelling. The best matches come first, in one page. */
        search?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: {
              /** @description Other names that find it: variants, and the model numbers on their labels. */
              aliases?: string[];
              barcode: {
                /** @description Further `GS k` numbers of its own. */
                aliases: {
                  [key: string]:
                    | 'upca'
                    | 'upce'
                    | 'ean13'
                    | 'ean8'
                    | 'code39'
                    | 'itf'
                    | 'codabar'
                    | 'code93'
                    | 'code128'
                    | 'gs1-128'
                    | 'databar'
                    | 'databar-truncated'
                    | 'databar-limited'
                    | 'databar-expanded'
                    | 'code128-auto';
                };
                /** @description The longest CODE39 that it prints. */
                code39MaxLength: number;
                /**
                 * @description Whether CODE128 data names its code sets, or the printer picks them.
                 * @enum {string}
                 */
                code128: 'prefixed' | 'automatic';
                /** @description It replaces a wrong UPC or EAN check digit. */
                correctsCheckDigit: boolean;
                /** @description The `n` of `GS h` at power-up. */
                defaultHeight: number;
                /** @description The `n` of `GS w` at power-up. */
                defaultModule: number;
                /** @description The lowest `n` of `GS w`. */
                minModule: number;
                /** @description It takes UPC-E as 6 to 8 digits too. */
                shortUpcE: boolean;
                /** @description What `GS k` prints. */
                symbologies: (
                  | 'upca'
                  | 'upce'
                  | 'ean13'
                  | 'ean8'
                  | 'code39'
                  | 'itf'
                  | 'codabar'
                  | 'code93'
                  | 'code128'
                  | 'gs1-128'
                  | 'databar'
                  | 'databar-truncated'
                  | 'databar-limited'
                  | 'databar-expanded'
                  | 'code128-auto'
                )[];
                /** @description The wide bar of CODE39, ITF and CODABAR, for `GS w` 1 to 6. */
                wideDots: number[];
              };
              /**
               * @description The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.
               * @enum {number|null}
               */
              buzzerTerminal?: 1 | 2 | null;
              /** @description The encoding of each `ESC t` number: a single-byte iconv-lite name, `katakana`, `cp772`, `cp774`, `tcvn-3-1`, `tcvn-3-2`, or null if no table is known. */
              codePages: {
                [key: string]: string | null;
              };
              /** @description Which of `pdf417`, `datamatrix` and `aztec` it prints by `GS ( k`. The rest are drawn. */
              codes2d?: ('pdf417' | 'datamatrix' | 'aztec')[];
              /** @description What may be sent to it. Status commands follow from `status`. */
              commands: (
                | 'lineFeed'
                | 'carriageReturn'
                | 'feed'
                | 'feedLines'
                | 'reverseFeed'
                | 'lineSpacing'
                | 'defaultLineSpacing'
                | 'tab'
                | 'tabStops'
                | 'position'
                | 'move'
                | 'align'
                | 'leftMargin'
                | 'printWidth'
                | 'motionUnits'
                | 'unidirectional'
                | 'feedToPeeler'
                | 'feedToLabelEnd'
                | 'feedToLabelStart'
                | 'pageMode'
                | 'standardMode'
                | 'pageArea'
                | 'pageDirection'
                | 'pagePosition'
                | 'pageMove'
                | 'printPage'
                | 'formFeed'
                | 'clearPage'
                | 'printMode'
                | 'font'
                | 'size'
                | 'bold'
                | 'doubleStrike'
                | 'underline'
                | 'invert'
                | 'upsideDown'
                | 'rotate'
                | 'smoothing'
                | 'color'
                | 'characterSpacing'
                | 'codePage'
                | 'internationalSet'
                | 'userCharacters'
                | 'defineCharacters'
                | 'cancelCharacter'
                | 'doubleByteOn'
                | 'doubleByteOff'
                | 'doubleByteSystem'
                | 'doubleByteMode'
                | 'doubleByteUnderline'
                | 'doubleByteQuadruple'
                | 'doubleByteSpacing'
                | 'doubleByteFont'
                | 'columnImage'
                | 'rasterImage'
                | 'defineImage'
                | 'printImage'
                | 'defineLogos'
                | 'printLogo'
                | 'storeGraphics'
                | 'storeLargeGraphics'
                | 'printGraphics'
                | 'printGraphicsAlias'
                | 'barcode'
                | 'barcodeHeight'
                | 'barcodeWidth'
                | 'hriPosition'
                | 'hriFont'
                | 'qrModel'
                | 'qrSize'
                | 'qrEcc'
                | 'qrStore'
                | 'qrPrint'
                | 'qrMeasure'
                | 'portableQr'
                | 'symbolStore'
                | 'symbolPrint'
                | 'symbolSetting'
                | 'initialize'
                | 'feedAndCut'
                | 'cut'
                | 'fullCut'
                | 'partialCut'
                | 'pulse'
                | 'beep'
                | 'buzzer'
                | 'transmitStatus'
                | 'automaticStatus'
                | 'transmitId'
                | 'processId'
                | 'selectDevice'
                | 'paperForPrinting'
                | 'paperForSettings'
                | 'defineMacro'
                | 'runMacro'
                | 'signalSensors'
                | 'stopSensors'
                | 'lockPanel'
                | 'selfTest'
                | 'testPrint'
                | 'heating'
                | 'density'
                | 'cutOnLoad'
                | 'baudRate'
                | 'storePartialCut'
                | 'storeBlackMark'
                | 'storeDoubleByte'
                | 'storeBig5'
                | 'storeNarrowPaper'
                | 'realtimeStatus'
                | 'recover'
                | 'realtimePulse'
                | 'openDrawer'
                | 'clearBuffer'
              )[];
              cutter: {
                /** @description Dots from the print head to the cutter or tear bar. */
                distance: number;
                /** @description The cuts of `GS V`; none on a tear bar. */
                modes: ('full' | 'partial')[];
              };
              doubleByte: {
                /** @description The cell of a double-byte character. */
                cell: {
                  height: number;
                  width: number;
                };
                /** @description What it prints, the power-up one first. */
                encodings: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
                /** @description `ESC !` and `ESC -` also size and underline double-byte characters. */
                followsPrintMode: boolean;
                /** @description Those under which `FS .` does nothing. */
                lockedOn: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
                /** @description It starts in double-byte mode, or may. */
                onAtPowerUp: boolean;
                /** @description What a regional model or a stored setting prints instead. */
                optional: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
                /** @description The `n` of `FS C` for each. */
                systems: {
                  [key: string]: number;
                };
              };
              /** @description Pages that are listed but never selected for a document. */
              doubtfulCodePages: {
                [key: string]: string | null;
              };
              /** @description Those that it may print too: drawn for a document, but obeyed by the virtual printer. */
              doubtfulCodes2d?: ('pdf417' | 'datamatrix' | 'aztec')[];
              /** @description Dots per inch. */
              dpi: number;
              /** @description Dots per inch down the paper, if not `dpi`. */
              dpiDown?: number;
              drawer: {
                /** @description `ESC p` needs 0 < on time ≤ off time. */
                offCoversOn: boolean;
                /** @description The connector pins that it can pulse. */
                pins: (2 | 5)[];
              };
              /** @description Character cells in dots, from font A. */
              fonts: (
                | {
                    height: number;
                    width: number;
                  }
                | {
                    height: number;
                    width: number;
                  }
              )[];
              /** @description What printers name as their `profile`. */
              id: string;
              images: {
                /** @description The most rows that are sent in one `GS v 0`. */
                bandHeight: number;
                /** @description As on an impact printer, `ESC *` has 8-dot columns only, of dots 2 wide and 2 tall. */
                coarse?: boolean;
                /** @description The most columns in one `ESC *`. */
                columnMaxWidth: number;
                /** @description The most 8 × 8 blocks in `GS *`. */
                downloadMaxBlocks: number;
                /** @description The most rows in one `GS v 0`. */
                rasterMaxHeight: number;
                /** @description The most bytes in a row of `GS v 0`. */
                rasterMaxWidthBytes: number;
                /** @description `GS v 0` rounds its left edge down to 8 dots. */
                rasterSnapsToByte: boolean;
              };
              /**
               * @description What it is sent, if not `escpos`. A Star is sent pictures, and its `commands` are those by which a ticket is laid out.
               * @enum {string}
               */
              language?: 'escpos' | 'star-prnt' | 'star-line' | 'star-graphic';
              /** @description Dots from line to line, at power-up. */
              lineSpacing: number;
              /** @description Motion units per inch, at power-up. */
              motionUnits: {
                across: number;
                down: number;
              };
              /** @description The model, for people. */
              name: string;
              /** @description Sources, assumptions and quirks. */
              notes: string[];
              /** @description Its top speed in mm/s. It sets the pace without confirmation, and how long one may take. */
              paperSpeed?: number;
              /** @description Dots in a QR module, at power-up. */
              qrDefaultSize: number;
              /** @description Bytes that it takes in before it pushes back. */
              receiveBuffer: number;
              status: {
                /** @description The `GS a` mask that it takes; 0 if it has no automatic status. */
                asb: number;
                /** @description It has `DLE DC4 8`. */
                clearBuffer: boolean;
                /**
                 * @description How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all.
                 * @enum {string}
                 */
                confirmation: 'process-id' | 'paper-status' | 'etb' | 'none';
                /** @description Its drawer's switch is high while the drawer is open. Most are high while shut. */
                drawerHighWhenOpen?: boolean;
                /** @description It answers `GS r 2`. */
                drawerStatus: boolean;
                /** @description Bits of the `GS r 1` reply that mean "no paper". */
                paperStatusEndBits: number;
                /** @description Bits of the `GS r 1` reply that mean "near the end". */
                paperStatusLowBits: number;
                /** @description It answers `DLE EOT` 1 to 4. */
                realtime: boolean;
                /** @description `DLE EOT 3` shows an open cover as a mechanical error. */
                realtimeCoverError: boolean;
                /** @description It also answers `DLE EOT 5`, on the paper holder. */
                realtimeHolder: boolean;
                /** @description It answers `DLE EOT` on a serial line only. */
                realtimeSerialOnly: boolean;
                /** @description Bit 7 of `DLE EOT 1` is set until the paper is torn off. */
                realtimeTearBit: boolean;
                /** @description The `n` of the `ESC c 4` without which it prints on past the end of the paper. */
                stopAtPaperEnd: number | null;
              };
              /** @description The store of `FS q`, or null. */
              storedLogos: {
                /** @description Bytes, counting four for each logo. */
                capacity: number;
                /** @description `FS q 0` erases all logos. */
                erasable: boolean;
                /** @description `FS q` restarts it, and what was sent behind is lost. */
                restarts: boolean;
                /** @description The flash's write budget. */
                writesPerDay: number;
              } | null;
              tabs: {
                /** @description Characters between the stops at power-up; 0 if there are none. */
                defaultEvery: number;
                /** @description The highest stop. */
                lastStop: number;
                /** @description The most stops. */
                maxStops: number;
                /**
                 * @description What the stops of `ESC D` count.
                 * @enum {string}
                 */
                unit: 'character' | '8-dots';
                /**
                 * @description What `HT` does with no stop ahead.
                 * @enum {string}
                 */
                withoutStop: 'ignore' | 'line-feed';
              };
              text: {
                /**
                 * @description What `CR` does.
                 * @enum {string}
                 */
                carriageReturn: 'ignore' | 'overprint';
                /** @description The highest `n` of `ESC R`. */
                lastInternationalSet: number;
                /** @description The most quarter turns of `ESC V`. */
                maxTurns: number;
                /** @description The font that it starts in, if not 0, font A. */
                powerUpFont?: number;
                /** @description The bit of `ESC !` for each style. */
                printModeBits: {
                  [key: string]: number;
                };
                /**
                 * @description The `n` of `ESC -` for a two-dot line.
                 * @enum {number}
                 */
                thickUnderline: 2 | 3;
              };
              /** @description What only some units have: never sent, but obeyed by the virtual printer. */
              tolerated: (
                | 'lineFeed'
                | 'carriageReturn'
                | 'feed'
                | 'feedLines'
                | 'reverseFeed'
                | 'lineSpacing'
                | 'defaultLineSpacing'
                | 'tab'
                | 'tabStops'
                | 'position'
                | 'move'
                | 'align'
                | 'leftMargin'
                | 'printWidth'
                | 'motionUnits'
                | 'unidirectional'
                | 'feedToPeeler'
                | 'feedToLabelEnd'
                | 'feedToLabelStart'
                | 'pageMode'
                | 'standardMode'
                | 'pageArea'
                | 'pageDirection'
                | 'pagePosition'
                | 'pageMove'
                | 'printPage'
                | 'formFeed'
                | 'clearPage'
                | 'printMode'
                | 'font'
                | 'size'
                | 'bold'
                | 'doubleStrike'
                | 'underline'
                | 'invert'
                | 'upsideDown'
                | 'rotate'
                | 'smoothing'
                | 'color'
                | 'characterSpacing'
                | 'codePage'
                | 'internationalSet'
                | 'userCharacters'
                | 'defineCharacters'
                | 'cancelCharacter'
                | 'doubleByteOn'
                | 'doubleByteOff'
                | 'doubleByteSystem'
                | 'doubleByteMode'
                | 'doubleByteUnderline'
                | 'doubleByteQuadruple'
                | 'doubleByteSpacing'
                | 'doubleByteFont'
                | 'columnImage'
                | 'rasterImage'
                | 'defineImage'
                | 'printImage'
                | 'defineLogos'
                | 'printLogo'
                | 'storeGraphics'
                | 'storeLargeGraphics'
                | 'printGraphics'
                | 'printGraphicsAlias'
                | 'barcode'
                | 'barcodeHeight'
                | 'barcodeWidth'
                | 'hriPosition'
                | 'hriFont'
                | 'qrModel'
                | 'qrSize'
                | 'qrEcc'
                | 'qrStore'
                | 'qrPrint'
                | 'qrMeasure'
                | 'portableQr'
                | 'symbolStore'
                | 'symbolPrint'
                | 'symbolSetting'
                | 'initialize'
                | 'feedAndCut'
                | 'cut'
                | 'fullCut'
                | 'partialCut'
                | 'pulse'
                | 'beep'
                | 'buzzer'
                | 'transmitStatus'
                | 'automaticStatus'
                | 'transmitId'
                | 'processId'
                | 'selectDevice'
                | 'paperForPrinting'
                | 'paperForSettings'
                | 'defineMacro'
                | 'runMacro'
                | 'signalSensors'
                | 'stopSensors'
                | 'lockPanel'
                | 'selfTest'
                | 'testPrint'
                | 'heating'
                | 'density'
                | 'cutOnLoad'
                | 'baudRate'
                | 'storePartialCut'
                | 'storeBlackMark'
                | 'storeDoubleByte'
                | 'storeBig5'
                | 'storeNarrowPaper'
                | 'realtimeStatus'
                | 'recover'
                | 'realtimePulse'
                | 'openDrawer'
                | 'clearBuffer'
              )[];
              /** @description Printable dots in a line. */
              width: number;
            }[];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Profiles_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "id": "bar-printer",
         *       "name": "The bar printer",
         *       "extends": "generic-80",
         *       "width": 512
         *     }
         */
        'application/json': {
          extends?: string;
          id: string;
        } & {
          [key: string]: unknown;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Other names that find it: variants, and the model numbers on their labels. */
            aliases?: string[];
            barcode: {
              /** @description Further `GS k` numbers of its own. */
              aliases: {
                [key: string]:
                  | 'upca'
                  | 'upce'
                  | 'ean13'
                  | 'ean8'
                  | 'code39'
                  | 'itf'
                  | 'codabar'
                  | 'code93'
                  | 'code128'
                  | 'gs1-128'
                  | 'databar'
                  | 'databar-truncated'
                  | 'databar-limited'
                  | 'databar-expanded'
                  | 'code128-auto';
              };
              /** @description The longest CODE39 that it prints. */
              code39MaxLength: number;
              /**
               * @description Whether CODE128 data names its code sets, or the printer picks them.
               * @enum {string}
               */
              code128: 'prefixed' | 'automatic';
              /** @description It replaces a wrong UPC or EAN check digit. */
              correctsCheckDigit: boolean;
              /** @description The `n` of `GS h` at power-up. */
              defaultHeight: number;
              /** @description The `n` of `GS w` at power-up. */
              defaultModule: number;
              /** @description The lowest `n` of `GS w`. */
              minModule: number;
              /** @description It takes UPC-E as 6 to 8 digits too. */
              shortUpcE: boolean;
              /** @description What `GS k` prints. */
              symbologies: (
                | 'upca'
                | 'upce'
                | 'ean13'
                | 'ean8'
                | 'code39'
                | 'itf'
                | 'codabar'
                | 'code93'
                | 'code128'
                | 'gs1-128'
                | 'databar'
                | 'databar-truncated'
                | 'databar-limited'
                | 'databar-expanded'
                | 'code128-auto'
              )[];
              /** @description The wide bar of CODE39, ITF and CODABAR, for `GS w` 1 to 6. */
              wideDots: number[];
            };
            /**
             * @description The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.
             * @enum {number|null}
             */
            buzzerTerminal?: 1 | 2 | null;
            /** @description The encoding of each `ESC t` number: a single-byte iconv-lite name, `katakana`, `cp772`, `cp774`, `tcvn-3-1`, `tcvn-3-2`, or null if no table is known. */
            codePages: {
              [key: string]: string | null;
            };
            /** @description Which of `pdf417`, `datamatrix` and `aztec` it prints by `GS ( k`. The rest are drawn. */
            codes2d?: ('pdf417' | 'datamatrix' | 'aztec')[];
            /** @description What may be sent to it. Status commands follow from `status`. */
            commands: (
              | 'lineFeed'
              | 'carriageReturn'
              | 'feed'
              | 'feedLines'
              | 'reverseFeed'
              | 'lineSpacing'
              | 'defaultLineSpacing'
              | 'tab'
              | 'tabStops'
              | 'position'
              | 'move'
              | 'align'
              | 'leftMargin'
              | 'printWidth'
              | 'motionUnits'
              | 'unidirectional'
              | 'feedToPeeler'
              | 'feedToLabelEnd'
              | 'feedToLabelStart'
              | 'pageMode'
              | 'standardMode'
              | 'pageArea'
              | 'pageDirection'
              | 'pagePosition'
              | 'pageMove'
              | 'printPage'
              | 'formFeed'
              | 'clearPage'
              | 'printMode'
              | 'font'
              | 'size'
              | 'bold'
              | 'doubleStrike'
              | 'underline'
              | 'invert'
              | 'upsideDown'
              | 'rotate'
              | 'smoothing'
              | 'color'
              | 'characterSpacing'
              | 'codePage'
              | 'internationalSet'
              | 'userCharacters'
              | 'defineCharacters'
              | 'cancelCharacter'
              | 'doubleByteOn'
              | 'doubleByteOff'
              | 'doubleByteSystem'
              | 'doubleByteMode'
              | 'doubleByteUnderline'
              | 'doubleByteQuadruple'
              | 'doubleByteSpacing'
              | 'doubleByteFont'
              | 'columnImage'
              | 'rasterImage'
              | 'defineImage'
              | 'printImage'
              | 'defineLogos'
              | 'printLogo'
              | 'storeGraphics'
              | 'storeLargeGraphics'
              | 'printGraphics'
              | 'printGraphicsAlias'
              | 'barcode'
              | 'barcodeHeight'
              | 'barcodeWidth'
              | 'hriPosition'
              | 'hriFont'
              | 'qrModel'
              | 'qrSize'
              | 'qrEcc'
              | 'qrStore'
              | 'qrPrint'
              | 'qrMeasure'
              | 'portableQr'
              | 'symbolStore'
              | 'symbolPrint'
              | 'symbolSetting'
              | 'initialize'
              | 'feedAndCut'
              | 'cut'
              | 'fullCut'
              | 'partialCut'
              | 'pulse'
              | 'beep'
              | 'buzzer'
              | 'transmitStatus'
              | 'automaticStatus'
              | 'transmitId'
              | 'processId'
              | 'selectDevice'
              | 'paperForPrinting'
              | 'paperForSettings'
              | 'defineMacro'
              | 'runMacro'
              | 'signalSensors'
              | 'stopSensors'
              | 'lockPanel'
              | 'selfTest'
              | 'testPrint'
              | 'heating'
              | 'density'
              | 'cutOnLoad'
              | 'baudRate'
              | 'storePartialCut'
              | 'storeBlackMark'
              | 'storeDoubleByte'
              | 'storeBig5'
              | 'storeNarrowPaper'
              | 'realtimeStatus'
              | 'recover'
              | 'realtimePulse'
              | 'openDrawer'
              | 'clearBuffer'
            )[];
            cutter: {
              /** @description Dots from the print head to the cutter or tear bar. */
              distance: number;
              /** @description The cuts of `GS V`; none on a tear bar. */
              modes: ('full' | 'partial')[];
            };
            doubleByte: {
              /** @description The cell of a double-byte character. */
              cell: {
                height: number;
                width: number;
              };
              /** @description What it prints, the power-up one first. */
              encodings: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
              /** @description `ESC !` and `ESC -` also size and underline double-byte characters. */
              followsPrintMode: boolean;
              /** @description Those under which `FS .` does nothing. */
              lockedOn: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
              /** @description It starts in double-byte mode, or may. */
              onAtPowerUp: boolean;
              /** @description What a regional model or a stored setting prints instead. */
              optional: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
              /** @description The `n` of `FS C` for each. */
              systems: {
                [key: string]: number;
              };
            };
            /** @description Pages that are listed but never selected for a document. */
            doubtfulCodePages: {
              [key: string]: string | null;
            };
            /** @description Those that it may print too: drawn for a document, but obeyed by the virtual printer. */
            doubtfulCodes2d?: ('pdf417' | 'datamatrix' | 'aztec')[];
            /** @description Dots per inch. */
            dpi: number;
            /** @description Dots per inch down the paper, if not `dpi`. */
            dpiDown?: number;
            drawer: {
              /** @description `ESC p` needs 0 < on time ≤ off time. */
              offCoversOn: boolean;
              /** @description The connector pins that it can pulse. */
              pins: (2 | 5)[];
            };
            /** @description Character cells in dots, from font A. */
            fonts: (
              | {
                  height: number;
                  width: number;
                }
              | {
                  height: number;
                  width: number;
                }
            )[];
            /** @description What printers name as their `profile`. */
            id: string;
            images: {
              /** @description The most rows that are sent in one `GS v 0`. */
              bandHeight: number;
              /** @description As on an impact printer, `ESC *` has 8-dot columns only, of dots 2 wide and 2 tall. */
              coarse?: boolean;
              /** @description The most columns in one `ESC *`. */
              columnMaxWidth: number;
              /** @description The most 8 × 8 blocks in `GS *`. */
              downloadMaxBlocks: number;
              /** @description The most rows in one `GS v 0`. */
              rasterMaxHeight: number;
              /** @description The most bytes in a row of `GS v 0`. */
              rasterMaxWidthBytes: number;
              /** @description `GS v 0` rounds its left edge down to 8 dots. */
              rasterSnapsToByte: boolean;
            };
            /**
             * @description What it is sent, if not `escpos`. A Star is sent pictures, and its `commands` are those by which a ticket is laid out.
             * @enum {string}
             */
            language?: 'escpos' | 'star-prnt' | 'star-line' | 'star-graphic';
            /** @description Dots from line to line, at power-up. */
            lineSpacing: number;
            /** @description Motion units per inch, at power-up. */
            motionUnits: {
              across: number;
              down: number;
            };
            /** @description The model, for people. */
            name: string;
            /** @description Sources, assumptions and quirks. */
            notes: string[];
            /** @description Its top speed in mm/s. It sets the pace without confirmation, and how long one may take. */
            paperSpeed?: number;
            /** @description Dots in a QR module, at power-up. */
            qrDefaultSize: number;
            /** @description Bytes that it takes in before it pushes back. */
            receiveBuffer: number;
            status: {
              /** @description The `GS a` mask that it takes; 0 if it has no automatic status. */
              asb: number;
              /** @description It has `DLE DC4 8`. */
              clearBuffer: boolean;
              /**
               * @description How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all.
               * @enum {string}
               */
              confirmation: 'process-id' | 'paper-status' | 'etb' | 'none';
              /** @description Its drawer's switch is high while the drawer is open. Most are high while shut. */
              drawerHighWhenOpen?: boolean;
              /** @description It answers `GS r 2`. */
              drawerStatus: boolean;
              /** @description Bits of the `GS r 1` reply that mean "no paper". */
              paperStatusEndBits: number;
              /** @description Bits of the `GS r 1` reply that mean "near the end". */
              paperStatusLowBits: number;
              /** @description It answers `DLE EOT` 1 to 4. */
              realtime: boolean;
              /** @description `DLE EOT 3` shows an open cover as a mechanical error. */
              realtimeCoverError: boolean;
              /** @description It also answers `DLE EOT 5`, on the paper holder. */
              realtimeHolder: boolean;
              /** @description It answers `DLE EOT` on a serial line only. */
              realtimeSerialOnly: boolean;
              /** @description Bit 7 of `DLE EOT 1` is set until the paper is torn off. */
              realtimeTearBit: boolean;
              /** @description The `n` of the `ESC c 4` without which it prints on past the end of the paper. */
              stopAtPaperEnd: number | null;
            };
            /** @description The store of `FS q`, or null. */
            storedLogos: {
              /** @description Bytes, counting four for each logo. */
              capacity: number;
              /** @description `FS q 0` erases all logos. */
              erasable: boolean;
              /** @description `FS q` restarts it, and what was sent behind is lost. */
              restarts: boolean;
              /** @description The flash's write budget. */
              writesPerDay: number;
            } | null;
            tabs: {
              /** @description Characters between the stops at power-up; 0 if there are none. */
              defaultEvery: number;
              /** @description The highest stop. */
              lastStop: number;
              /** @description The most stops. */
              maxStops: number;
              /**
               * @description What the stops of `ESC D` count.
               * @enum {string}
               */
              unit: 'character' | '8-dots';
              /**
               * @description What `HT` does with no stop ahead.
               * @enum {string}
               */
              withoutStop: 'ignore' | 'line-feed';
            };
            text: {
              /**
               * @description What `CR` does.
               * @enum {string}
               */
              carriageReturn: 'ignore' | 'overprint';
              /** @description The highest `n` of `ESC R`. */
              lastInternationalSet: number;
              /** @description The most quarter turns of `ESC V`. */
              maxTurns: number;
              /** @description The font that it starts in, if not 0, font A. */
              powerUpFont?: number;
              /** @description The bit of `ESC !` for each style. */
              printModeBits: {
                [key: string]: number;
              };
              /**
               * @description The `n` of `ESC -` for a two-dot line.
               * @enum {number}
               */
              thickUnderline: 2 | 3;
            };
            /** @description What only some units have: never sent, but obeyed by the virtual printer. */
            tolerated: (
              | 'lineFeed'
              | 'carriageReturn'
              | 'feed'
              | 'feedLines'
              | 'reverseFeed'
              | 'lineSpacing'
              | 'defaultLineSpacing'
              | 'tab'
              | 'tabStops'
              | 'position'
              | 'move'
              | 'align'
              | 'leftMargin'
              | 'printWidth'
              | 'motionUnits'
              | 'unidirectional'
              | 'feedToPeeler'
              | 'feedToLabelEnd'
              | 'feedToLabelStart'
              | 'pageMode'
              | 'standardMode'
              | 'pageArea'
              | 'pageDirection'
              | 'pagePosition'
              | 'pageMove'
              | 'printPage'
              | 'formFeed'
              | 'clearPage'
              | 'printMode'
              | 'font'
              | 'size'
              | 'bold'
              | 'doubleStrike'
              | 'underline'
              | 'invert'
              | 'upsideDown'
              | 'rotate'
              | 'smoothing'
              | 'color'
              | 'characterSpacing'
              | 'codePage'
              | 'internationalSet'
              | 'userCharacters'
              | 'defineCharacters'
              | 'cancelCharacter'
              | 'doubleByteOn'
              | 'doubleByteOff'
              | 'doubleByteSystem'
              | 'doubleByteMode'
              | 'doubleByteUnderline'
              | 'doubleByteQuadruple'
              | 'doubleByteSpacing'
              | 'doubleByteFont'
              | 'columnImage'
              | 'rasterImage'
              | 'defineImage'
              | 'printImage'
              | 'defineLogos'
              | 'printLogo'
              | 'storeGraphics'
              | 'storeLargeGraphics'
              | 'printGraphics'
              | 'printGraphicsAlias'
              | 'barcode'
              | 'barcodeHeight'
              | 'barcodeWidth'
              | 'hriPosition'
              | 'hriFont'
              | 'qrModel'
              | 'qrSize'
              | 'qrEcc'
              | 'qrStore'
              | 'qrPrint'
              | 'qrMeasure'
              | 'portableQr'
              | 'symbolStore'
              | 'symbolPrint'
              | 'symbolSetting'
              | 'initialize'
              | 'feedAndCut'
              | 'cut'
              | 'fullCut'
              | 'partialCut'
              | 'pulse'
              | 'beep'
              | 'buzzer'
              | 'transmitStatus'
              | 'automaticStatus'
              | 'transmitId'
              | 'processId'
              | 'selectDevice'
              | 'paperForPrinting'
              | 'paperForSettings'
              | 'defineMacro'
              | 'runMacro'
              | 'signalSensors'
              | 'stopSensors'
              | 'lockPanel'
              | 'selfTest'
              | 'testPrint'
              | 'heating'
              | 'density'
              | 'cutOnLoad'
              | 'baudRate'
              | 'storePartialCut'
              | 'storeBlackMark'
              | 'storeDoubleByte'
              | 'storeBig5'
              | 'storeNarrowPaper'
              | 'realtimeStatus'
              | 'recover'
              | 'realtimePulse'
              | 'openDrawer'
              | 'clearBuffer'
            )[];
            /** @description Printable dots in a line. */
            width: number;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Profiles_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description A profile's id, or the model's name as it stands on the printer.
         * @example epson-tm-t20iii
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Other names that find it: variants, and the model numbers on their labels. */
            aliases?: string[];
            barcode: {
              /** @description Further `GS k` numbers of its own. */
              aliases: {
                [key: string]:
                  | 'upca'
                  | 'upce'
                  | 'ean13'
                  | 'ean8'
                  | 'code39'
                  | 'itf'
                  | 'codabar'
                  | 'code93'
                  | 'code128'
                  | 'gs1-128'
                  | 'databar'
                  | 'databar-truncated'
                  | 'databar-limited'
                  | 'databar-expanded'
                  | 'code128-auto';
              };
              /** @description The longest CODE39 that it prints. */
              code39MaxLength: number;
              /**
               * @description Whether CODE128 data names its code sets, or the printer picks them.
               * @enum {string}
               */
              code128: 'prefixed' | 'automatic';
              /** @description It replaces a wrong UPC or EAN check digit. */
              correctsCheckDigit: boolean;
              /** @description The `n` of `GS h` at power-up. */
              defaultHeight: number;
              /** @description The `n` of `GS w` at power-up. */
              defaultModule: number;
              /** @description The lowest `n` of `GS w`. */
              minModule: number;
              /** @description It takes UPC-E as 6 to 8 digits too. */
              shortUpcE: boolean;
              /** @description What `GS k` prints. */
              symbologies: (
                | 'upca'
                | 'upce'
                | 'ean13'
                | 'ean8'
                | 'code39'
                | 'itf'
                | 'codabar'
                | 'code93'
                | 'code128'
                | 'gs1-128'
                | 'databar'
                | 'databar-truncated'
                | 'databar-limited'
                | 'databar-expanded'
                | 'code128-auto'
              )[];
              /** @description The wide bar of CODE39, ITF and CODABAR, for `GS w` 1 to 6. */
              wideDots: number[];
            };
            /**
             * @description The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.
             * @enum {number|null}
             */
            buzzerTerminal?: 1 | 2 | null;
            /** @description The encoding of each `ESC t` number: a single-byte iconv-lite name, `katakana`, `cp772`, `cp774`, `tcvn-3-1`, `tcvn-3-2`, or null if no table is known. */
            codePages: {
              [key: string]: string | null;
            };
            /** @description Which of `pdf417`, `datamatrix` and `aztec` it prints by `GS ( k`. The rest are drawn. */
            codes2d?: ('pdf417' | 'datamatrix' | 'aztec')[];
            /** @description What may be sent to it. Status commands follow from `status`. */
            commands: (
              | 'lineFeed'
              | 'carriageReturn'
              | 'feed'
              | 'feedLines'
              | 'reverseFeed'
              | 'lineSpacing'
              | 'defaultLineSpacing'
              | 'tab'
              | 'tabStops'
              | 'position'
              | 'move'
              | 'align'
              | 'leftMargin'
              | 'printWidth'
              | 'motionUnits'
              | 'unidirectional'
              | 'feedToPeeler'
              | 'feedToLabelEnd'
              | 'feedToLabelStart'
              | 'pageMode'
              | 'standardMode'
              | 'pageArea'
              | 'pageDirection'
              | 'pagePosition'
              | 'pageMove'
              | 'printPage'
              | 'formFeed'
              | 'clearPage'
              | 'printMode'
              | 'font'
              | 'size'
              | 'bold'
              | 'doubleStrike'
              | 'underline'
              | 'invert'
              | 'upsideDown'
              | 'rotate'
              | 'smoothing'
              | 'color'
              | 'characterSpacing'
              | 'codePage'
              | 'internationalSet'
              | 'userCharacters'
              | 'defineCharacters'
              | 'cancelCharacter'
              | 'doubleByteOn'
              | 'doubleByteOff'
              | 'doubleByteSystem'
              | 'doubleByteMode'
              | 'doubleByteUnderline'
              | 'doubleByteQuadruple'
              | 'doubleByteSpacing'
              | 'doubleByteFont'
              | 'columnImage'
              | 'rasterImage'
              | 'defineImage'
              | 'printImage'
              | 'defineLogos'
              | 'printLogo'
              | 'storeGraphics'
              | 'storeLargeGraphics'
              | 'printGraphics'
              | 'printGraphicsAlias'
              | 'barcode'
              | 'barcodeHeight'
              | 'barcodeWidth'
              | 'hriPosition'
              | 'hriFont'
              | 'qrModel'
              | 'qrSize'
              | 'qrEcc'
              | 'qrStore'
              | 'qrPrint'
              | 'qrMeasure'
              | 'portableQr'
              | 'symbolStore'
              | 'symbolPrint'
              | 'symbolSetting'
              | 'initialize'
              | 'feedAndCut'
              | 'cut'
              | 'fullCut'
              | 'partialCut'
              | 'pulse'
              | 'beep'
              | 'buzzer'
              | 'transmitStatus'
              | 'automaticStatus'
              | 'transmitId'
              | 'processId'
              | 'selectDevice'
              | 'paperForPrinting'
              | 'paperForSettings'
              | 'defineMacro'
              | 'runMacro'
              | 'signalSensors'
              | 'stopSensors'
              | 'lockPanel'
              | 'selfTest'
              | 'testPrint'
              | 'heating'
              | 'density'
              | 'cutOnLoad'
              | 'baudRate'
              | 'storePartialCut'
              | 'storeBlackMark'
              | 'storeDoubleByte'
              | 'storeBig5'
              | 'storeNarrowPaper'
              | 'realtimeStatus'
              | 'recover'
              | 'realtimePulse'
              | 'openDrawer'
              | 'clearBuffer'
            )[];
            cutter: {
              /** @description Dots from the print head to the cutter or tear bar. */
              distance: number;
              /** @description The cuts of `GS V`; none on a tear bar. */
              modes: ('full' | 'partial')[];
            };
            doubleByte: {
              /** @description The cell of a double-byte character. */
              cell: {
                height: number;
                width: number;
              };
              /** @description What it prints, the power-up one first. */
              encodings: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
              /** @description `ESC !` and `ESC -` also size and underline double-byte characters. */
              followsPrintMode: boolean;
              /** @description Those under which `FS .` does nothing. */
              lockedOn: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
              /** @description It starts in double-byte mode, or may. */
              onAtPowerUp: boolean;
              /** @description What a regional model or a stored setting prints instead. */
              optional: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
              /** @description The `n` of `FS C` for each. */
              systems: {
                [key: string]: number;
              };
            };
            /** @description Pages that are listed but never selected for a document. */
            doubtfulCodePages: {
              [key: string]: string | null;
            };
            /** @description Those that it may print too: drawn for a document, but obeyed by the virtual printer. */
            doubtfulCodes2d?: ('pdf417' | 'datamatrix' | 'aztec')[];
            /** @description Dots per inch. */
            dpi: number;
            /** @description Dots per inch down the paper, if not `dpi`. */
            dpiDown?: number;
            drawer: {
              /** @description `ESC p` needs 0 < on time ≤ off time. */
              offCoversOn: boolean;
              /** @description The connector pins that it can pulse. */
              pins: (2 | 5)[];
            };
            /** @description Character cells in dots, from font A. */
            fonts: (
              | {
                  height: number;
                  width: number;
                }
              | {
                  height: number;
                  width: number;
                }
            )[];
            /** @description What printers name as their `profile`. */
            id: string;
            images: {
              /** @description The most rows that are sent in one `GS v 0`. */
              bandHeight: number;
              /** @description As on an impact printer, `ESC *` has 8-dot columns only, of dots 2 wide and 2 tall. */
              coarse?: boolean;
              /** @description The most columns in one `ESC *`. */
              columnMaxWidth: number;
              /** @description The most 8 × 8 blocks in `GS *`. */
              downloadMaxBlocks: number;
              /** @description The most rows in one `GS v 0`. */
              rasterMaxHeight: number;
              /** @description The most bytes in a row of `GS v 0`. */
              rasterMaxWidthBytes: number;
              /** @description `GS v 0` rounds its left edge down to 8 dots. */
              rasterSnapsToByte: boolean;
            };
            /**
             * @description What it is sent, if not `escpos`. A Star is sent pictures, and its `commands` are those by which a ticket is laid out.
             * @enum {string}
             */
            language?: 'escpos' | 'star-prnt' | 'star-line' | 'star-graphic';
            /** @description Dots from line to line, at power-up. */
            lineSpacing: number;
            /** @description Motion units per inch, at power-up. */
            motionUnits: {
              across: number;
              down: number;
            };
            /** @description The model, for people. */
            name: string;
            /** @description Sources, assumptions and quirks. */
            notes: string[];
            /** @description Its top speed in mm/s. It sets the pace without confirmation, and how long one may take. */
            paperSpeed?: number;
            /** @description Dots in a QR module, at power-up. */
            qrDefaultSize: number;
            /** @description Bytes that it takes in before it pushes back. */
            receiveBuffer: number;
            status: {
              /** @description The `GS a` mask that it takes; 0 if it has no automatic status. */
              asb: number;
              /** @description It has `DLE DC4 8`. */
              clearBuffer: boolean;
              /**
               * @description How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all.
               * @enum {string}
               */
              confirmation: 'process-id' | 'paper-status' | 'etb' | 'none';
              /** @description Its drawer's switch is high while the drawer is open. Most are high while shut. */
              drawerHighWhenOpen?: boolean;
              /** @description It answers `GS r 2`. */
              drawerStatus: boolean;
              /** @description Bits of the `GS r 1` reply that mean "no paper". */
              paperStatusEndBits: number;
              /** @description Bits of the `GS r 1` reply that mean "near the end". */
              paperStatusLowBits: number;
              /** @description It answers `DLE EOT` 1 to 4. */
              realtime: boolean;
              /** @description `DLE EOT 3` shows an open cover as a mechanical error. */
              realtimeCoverError: boolean;
              /** @description It also answers `DLE EOT 5`, on the paper holder. */
              realtimeHolder: boolean;
              /** @description It answers `DLE EOT` on a serial line only. */
              realtimeSerialOnly: boolean;
              /** @description Bit 7 of `DLE EOT 1` is set until the paper is torn off. */
              realtimeTearBit: boolean;
              /** @description The `n` of the `ESC c 4` without which it prints on past the end of the paper. */
              stopAtPaperEnd: number | null;
            };
            /** @description The store of `FS q`, or null. */
            storedLogos: {
              /** @description Bytes, counting four for each logo. */
              capacity: number;
              /** @description `FS q 0` erases all logos. */
              erasable: boolean;
              /** @description `FS q` restarts it, and what was sent behind is lost. */
              restarts: boolean;
              /** @description The flash's write budget. */
              writesPerDay: number;
            } | null;
            tabs: {
              /** @description Characters between the stops at power-up; 0 if there are none. */
              defaultEvery: number;
              /** @description The highest stop. */
              lastStop: number;
              /** @description The most stops. */
              maxStops: number;
              /**
               * @description What the stops of `ESC D` count.
               * @enum {string}
               */
              unit: 'character' | '8-dots';
              /**
               * @description What `HT` does with no stop ahead.
               * @enum {string}
               */
              withoutStop: 'ignore' | 'line-feed';
            };
            text: {
              /**
               * @description What `CR` does.
               * @enum {string}
               */
              carriageReturn: 'ignore' | 'overprint';
              /** @description The highest `n` of `ESC R`. */
              lastInternationalSet: number;
              /** @description The most quarter turns of `ESC V`. */
              maxTurns: number;
              /** @description The font that it starts in, if not 0, font A. */
              powerUpFont?: number;
              /** @description The bit of `ESC !` for each style. */
              printModeBits: {
                [key: string]: number;
              };
              /**
               * @description The `n` of `ESC -` for a two-dot line.
               * @enum {number}
               */
              thickUnderline: 2 | 3;
            };
            /** @description What only some units have: never sent, but obeyed by the virtual printer. */
            tolerated: (
              | 'lineFeed'
              | 'carriageReturn'
              | 'feed'
              | 'feedLines'
              | 'reverseFeed'
              | 'lineSpacing'
              | 'defaultLineSpacing'
              | 'tab'
              | 'tabStops'
              | 'position'
              | 'move'
              | 'align'
              | 'leftMargin'
              | 'printWidth'
              | 'motionUnits'
              | 'unidirectional'
              | 'feedToPeeler'
              | 'feedToLabelEnd'
              | 'feedToLabelStart'
              | 'pageMode'
              | 'standardMode'
              | 'pageArea'
              | 'pageDirection'
              | 'pagePosition'
              | 'pageMove'
              | 'printPage'
              | 'formFeed'
              | 'clearPage'
              | 'printMode'
              | 'font'
              | 'size'
              | 'bold'
              | 'doubleStrike'
              | 'underline'
              | 'invert'
              | 'upsideDown'
              | 'rotate'
              | 'smoothing'
              | 'color'
              | 'characterSpacing'
              | 'codePage'
              | 'internationalSet'
              | 'userCharacters'
              | 'defineCharacters'
              | 'cancelCharacter'
              | 'doubleByteOn'
              | 'doubleByteOff'
              | 'doubleByteSystem'
              | 'doubleByteMode'
              | 'doubleByteUnderline'
              | 'doubleByteQuadruple'
              | 'doubleByteSpacing'
              | 'doubleByteFont'
              | 'columnImage'
              | 'rasterImage'
              | 'defineImage'
              | 'printImage'
              | 'defineLogos'
              | 'printLogo'
              | 'storeGraphics'
              | 'storeLargeGraphics'
              | 'printGraphics'
              | 'printGraphicsAlias'
              | 'barcode'
              | 'barcodeHeight'
              | 'barcodeWidth'
              | 'hriPosition'
              | 'hriFont'
              | 'qrModel'
              | 'qrSize'
              | 'qrEcc'
              | 'qrStore'
              | 'qrPrint'
              | 'qrMeasure'
              | 'portableQr'
              | 'symbolStore'
              | 'symbolPrint'
              | 'symbolSetting'
              | 'initialize'
              | 'feedAndCut'
              | 'cut'
              | 'fullCut'
              | 'partialCut'
              | 'pulse'
              | 'beep'
              | 'buzzer'
              | 'transmitStatus'
              | 'automaticStatus'
              | 'transmitId'
              | 'processId'
              | 'selectDevice'
              | 'paperForPrinting'
              | 'paperForSettings'
              | 'defineMacro'
              | 'runMacro'
              | 'signalSensors'
              | 'stopSensors'
              | 'lockPanel'
              | 'selfTest'
              | 'testPrint'
              | 'heating'
              | 'density'
              | 'cutOnLoad'
              | 'baudRate'
              | 'storePartialCut'
              | 'storeBlackMark'
              | 'storeDoubleByte'
              | 'storeBig5'
              | 'storeNarrowPaper'
              | 'realtimeStatus'
              | 'recover'
              | 'realtimePulse'
              | 'openDrawer'
              | 'clearBuffer'
            )[];
            /** @description Printable dots in a line. */
            width: number;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Profiles_put: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @example bar-printer */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "id": "bar-printer",
         *       "name": "The bar printer",
         *       "extends": "generic-80",
         *       "width": 504
         *     }
         */
        'application/json': {
          extends?: string;
          id: string;
        } & {
          [key: string]: unknown;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Other names that find it: variants, and the model numbers on their labels. */
            aliases?: string[];
            barcode: {
              /** @description Further `GS k` numbers of its own. */
              aliases: {
                [key: string]:
                  | 'upca'
                  | 'upce'
                  | 'ean13'
                  | 'ean8'
                  | 'code39'
                  | 'itf'
                  | 'codabar'
                  | 'code93'
                  | 'code128'
                  | 'gs1-128'
                  | 'databar'
                  | 'databar-truncated'
                  | 'databar-limited'
                  | 'databar-expanded'
                  | 'code128-auto';
              };
              /** @description The longest CODE39 that it prints. */
              code39MaxLength: number;
              /**
               * @description Whether CODE128 data names its code sets, or the printer picks them.
               * @enum {string}
               */
              code128: 'prefixed' | 'automatic';
              /** @description It replaces a wrong UPC or EAN check digit. */
              correctsCheckDigit: boolean;
              /** @description The `n` of `GS h` at power-up. */
              defaultHeight: number;
              /** @description The `n` of `GS w` at power-up. */
              defaultModule: number;
              /** @description The lowest `n` of `GS w`. */
              minModule: number;
              /** @description It takes UPC-E as 6 to 8 digits too. */
              shortUpcE: boolean;
              /** @description What `GS k` prints. */
              symbologies: (
                | 'upca'
                | 'upce'
                | 'ean13'
                | 'ean8'
                | 'code39'
                | 'itf'
                | 'codabar'
                | 'code93'
                | 'code128'
                | 'gs1-128'
                | 'databar'
                | 'databar-truncated'
                | 'databar-limited'
                | 'databar-expanded'
                | 'code128-auto'
              )[];
              /** @description The wide bar of CODE39, ITF and CODABAR, for `GS w` 1 to 6. */
              wideDots: number[];
            };
            /**
             * @description The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.
             * @enum {number|null}
             */
            buzzerTerminal?: 1 | 2 | null;
            /** @description The encoding of each `ESC t` number: a single-byte iconv-lite name, `katakana`, `cp772`, `cp774`, `tcvn-3-1`, `tcvn-3-2`, or null if no table is known. */
            codePages: {
              [key: string]: string | null;
            };
            /** @description Which of `pdf417`, `datamatrix` and `aztec` it prints by `GS ( k`. The rest are drawn. */
            codes2d?: ('pdf417' | 'datamatrix' | 'aztec')[];
            /** @description What may be sent to it. Status commands follow from `status`. */
            commands: (
              | 'lineFeed'
              | 'carriageReturn'
              | 'feed'
              | 'feedLines'
              | 'reverseFeed'
              | 'lineSpacing'
              | 'defaultLineSpacing'
              | 'tab'
              | 'tabStops'
              | 'position'
              | 'move'
              | 'align'
              | 'leftMargin'
              | 'printWidth'
              | 'motionUnits'
              | 'unidirectional'
              | 'feedToPeeler'
              | 'feedToLabelEnd'
              | 'feedToLabelStart'
              | 'pageMode'
              | 'standardMode'
              | 'pageArea'
              | 'pageDirection'
              | 'pagePosition'
              | 'pageMove'
              | 'printPage'
              | 'formFeed'
              | 'clearPage'
              | 'printMode'
              | 'font'
              | 'size'
              | 'bold'
              | 'doubleStrike'
              | 'underline'
              | 'invert'
              | 'upsideDown'
              | 'rotate'
              | 'smoothing'
              | 'color'
              | 'characterSpacing'
              | 'codePage'
              | 'internationalSet'
              | 'userCharacters'
              | 'defineCharacters'
              | 'cancelCharacter'
              | 'doubleByteOn'
              | 'doubleByteOff'
              | 'doubleByteSystem'
              | 'doubleByteMode'
              | 'doubleByteUnderline'
              | 'doubleByteQuadruple'
              | 'doubleByteSpacing'
              | 'doubleByteFont'
              | 'columnImage'
              | 'rasterImage'
              | 'defineImage'
              | 'printImage'
              | 'defineLogos'
              | 'printLogo'
              | 'storeGraphics'
              | 'storeLargeGraphics'
              | 'printGraphics'
              | 'printGraphicsAlias'
              | 'barcode'
              | 'barcodeHeight'
              | 'barcodeWidth'
              | 'hriPosition'
              | 'hriFont'
              | 'qrModel'
              | 'qrSize'
              | 'qrEcc'
              | 'qrStore'
              | 'qrPrint'
              | 'qrMeasure'
              | 'portableQr'
              | 'symbolStore'
              | 'symbolPrint'
              | 'symbolSetting'
              | 'initialize'
              | 'feedAndCut'
              | 'cut'
              | 'fullCut'
              | 'partialCut'
              | 'pulse'
              | 'beep'
              | 'buzzer'
              | 'transmitStatus'
              | 'automaticStatus'
              | 'transmitId'
              | 'processId'
              | 'selectDevice'
              | 'paperForPrinting'
              | 'paperForSettings'
              | 'defineMacro'
              | 'runMacro'
              | 'signalSensors'
              | 'stopSensors'
              | 'lockPanel'
              | 'selfTest'
              | 'testPrint'
              | 'heating'
              | 'density'
              | 'cutOnLoad'
              | 'baudRate'
              | 'storePartialCut'
              | 'storeBlackMark'
              | 'storeDoubleByte'
              | 'storeBig5'
              | 'storeNarrowPaper'
              | 'realtimeStatus'
              | 'recover'
              | 'realtimePulse'
              | 'openDrawer'
              | 'clearBuffer'
            )[];
            cutter: {
              /** @description Dots from the print head to the cutter or tear bar. */
              distance: number;
              /** @description The cuts of `GS V`; none on a tear bar. */
              modes: ('full' | 'partial')[];
            };
            doubleByte: {
              /** @description The cell of a double-byte character. */
              cell: {
                height: number;
                width: number;
              };
              /** @description What it prints, the power-up one first. */
              encodings: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
              /** @description `ESC !` and `ESC -` also size and underline double-byte characters. */
              followsPrintMode: boolean;
              /** @description Those under which `FS .` does nothing. */
              lockedOn: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
              /** @description It starts in double-byte mode, or may. */
              onAtPowerUp: boolean;
              /** @description What a regional model or a stored setting prints instead. */
              optional: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
              /** @description The `n` of `FS C` for each. */
              systems: {
                [key: string]: number;
              };
            };
            /** @description Pages that are listed but never selected for a document. */
            doubtfulCodePages: {
              [key: string]: string | null;
            };
            /** @description Those that it may print too: drawn for a document, but obeyed by the virtual printer. */
            doubtfulCodes2d?: ('pdf417' | 'datamatrix' | 'aztec')[];
            /** @description Dots per inch. */
            dpi: number;
            /** @description Dots per inch down the paper, if not `dpi`. */
            dpiDown?: number;
            drawer: {
              /** @description `ESC p` needs 0 < on time ≤ off time. */
              offCoversOn: boolean;
              /** @description The connector pins that it can pulse. */
              pins: (2 | 5)[];
            };
            /** @description Character cells in dots, from font A. */
            fonts: (
              | {
                  height: number;
                  width: number;
                }
              | {
                  height: number;
                  width: number;
                }
            )[];
            /** @description What printers name as their `profile`. */
            id: string;
            images: {
              /** @description The most rows that are sent in one `GS v 0`. */
              bandHeight: number;
              /** @description As on an impact printer, `ESC *` has 8-dot columns only, of dots 2 wide and 2 tall. */
              coarse?: boolean;
              /** @description The most columns in one `ESC *`. */
              columnMaxWidth: number;
              /** @description The most 8 × 8 blocks in `GS *`. */
              downloadMaxBlocks: number;
              /** @description The most rows in one `GS v 0`. */
              rasterMaxHeight: number;
              /** @description The most bytes in a row of `GS v 0`. */
              rasterMaxWidthBytes: number;
              /** @description `GS v 0` rounds its left edge down to 8 dots. */
              rasterSnapsToByte: boolean;
            };
            /**
             * @description What it is sent, if not `escpos`. A Star is sent pictures, and its `commands` are those by which a ticket is laid out.
             * @enum {string}
             */
            language?: 'escpos' | 'star-prnt' | 'star-line' | 'star-graphic';
            /** @description Dots from line to line, at power-up. */
            lineSpacing: number;
            /** @description Motion units per inch, at power-up. */
            motionUnits: {
              across: number;
              down: number;
            };
            /** @description The model, for people. */
            name: string;
            /** @description Sources, assumptions and quirks. */
            notes: string[];
            /** @description Its top speed in mm/s. It sets the pace without confirmation, and how long one may take. */
            paperSpeed?: number;
            /** @description Dots in a QR module, at power-up. */
            qrDefaultSize: number;
            /** @description Bytes that it takes in before it pushes back. */
            receiveBuffer: number;
            status: {
              /** @description The `GS a` mask that it takes; 0 if it has no automatic status. */
              asb: number;
              /** @description It has `DLE DC4 8`. */
              clearBuffer: boolean;
              /**
               * @description How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all.
               * @enum {string}
               */
              confirmation: 'process-id' | 'paper-status' | 'etb' | 'none';
              /** @description Its drawer's switch is high while the drawer is open. Most are high while shut. */
              drawerHighWhenOpen?: boolean;
              /** @description It answers `GS r 2`. */
              drawerStatus: boolean;
              /** @description Bits of the `GS r 1` reply that mean "no paper". */
              paperStatusEndBits: number;
              /** @description Bits of the `GS r 1` reply that mean "near the end". */
              paperStatusLowBits: number;
              /** @description It answers `DLE EOT` 1 to 4. */
              realtime: boolean;
              /** @description `DLE EOT 3` shows an open cover as a mechanical error. */
              realtimeCoverError: boolean;
              /** @description It also answers `DLE EOT 5`, on the paper holder. */
              realtimeHolder: boolean;
              /** @description It answers `DLE EOT` on a serial line only. */
              realtimeSerialOnly: boolean;
              /** @description Bit 7 of `DLE EOT 1` is set until the paper is torn off. */
              realtimeTearBit: boolean;
              /** @description The `n` of the `ESC c 4` without which it prints on past the end of the paper. */
              stopAtPaperEnd: number | null;
            };
            /** @description The store of `FS q`, or null. */
            storedLogos: {
              /** @description Bytes, counting four for each logo. */
              capacity: number;
              /** @description `FS q 0` erases all logos. */
              erasable: boolean;
              /** @description `FS q` restarts it, and what was sent behind is lost. */
              restarts: boolean;
              /** @description The flash's write budget. */
              writesPerDay: number;
            } | null;
            tabs: {
              /** @description Characters between the stops at power-up; 0 if there are none. */
              defaultEvery: number;
              /** @description The highest stop. */
              lastStop: number;
              /** @description The most stops. */
              maxStops: number;
              /**
               * @description What the stops of `ESC D` count.
               * @enum {string}
               */
              unit: 'character' | '8-dots';
              /**
               * @description What `HT` does with no stop ahead.
               * @enum {string}
               */
              withoutStop: 'ignore' | 'line-feed';
            };
            text: {
              /**
               * @description What `CR` does.
               * @enum {string}
               */
              carriageReturn: 'ignore' | 'overprint';
              /** @description The highest `n` of `ESC R`. */
              lastInternationalSet: number;
              /** @description The most quarter turns of `ESC V`. */
              maxTurns: number;
              /** @description The font that it starts in, if not 0, font A. */
              powerUpFont?: number;
              /** @description The bit of `ESC !` for each style. */
              printModeBits: {
                [key: string]: number;
              };
              /**
               * @description The `n` of `ESC -` for a two-dot line.
               * @enum {number}
               */
              thickUnderline: 2 | 3;
            };
            /** @description What only some units have: never sent, but obeyed by the virtual printer. */
            tolerated: (
              | 'lineFeed'
              | 'carriageReturn'
              | 'feed'
              | 'feedLines'
              | 'reverseFeed'
              | 'lineSpacing'
              | 'defaultLineSpacing'
              | 'tab'
              | 'tabStops'
              | 'position'
              | 'move'
              | 'align'
              | 'leftMargin'
              | 'printWidth'
              | 'motionUnits'
              | 'unidirectional'
              | 'feedToPeeler'
              | 'feedToLabelEnd'
              | 'feedToLabelStart'
              | 'pageMode'
              | 'standardMode'
              | 'pageArea'
              | 'pageDirection'
              | 'pagePosition'
              | 'pageMove'
              | 'printPage'
              | 'formFeed'
              | 'clearPage'
              | 'printMode'
              | 'font'
              | 'size'
              | 'bold'
              | 'doubleStrike'
              | 'underline'
              | 'invert'
              | 'upsideDown'
              | 'rotate'
              | 'smoothing'
              | 'color'
              | 'characterSpacing'
              | 'codePage'
              | 'internationalSet'
              | 'userCharacters'
              | 'defineCharacters'
              | 'cancelCharacter'
              | 'doubleByteOn'
              | 'doubleByteOff'
              | 'doubleByteSystem'
              | 'doubleByteMode'
              | 'doubleByteUnderline'
              | 'doubleByteQuadruple'
              | 'doubleByteSpacing'
              | 'doubleByteFont'
              | 'columnImage'
              | 'rasterImage'
              | 'defineImage'
              | 'printImage'
              | 'defineLogos'
              | 'printLogo'
              | 'storeGraphics'
              | 'storeLargeGraphics'
              | 'printGraphics'
              | 'printGraphicsAlias'
              | 'barcode'
              | 'barcodeHeight'
              | 'barcodeWidth'
              | 'hriPosition'
              | 'hriFont'
              | 'qrModel'
              | 'qrSize'
              | 'qrEcc'
              | 'qrStore'
              | 'qrPrint'
              | 'qrMeasure'
              | 'portableQr'
              | 'symbolStore'
              | 'symbolPrint'
              | 'symbolSetting'
              | 'initialize'
              | 'feedAndCut'
              | 'cut'
              | 'fullCut'
              | 'partialCut'
              | 'pulse'
              | 'beep'
              | 'buzzer'
              | 'transmitStatus'
              | 'automaticStatus'
              | 'transmitId'
              | 'processId'
              | 'selectDevice'
              | 'paperForPrinting'
              | 'paperForSettings'
              | 'defineMacro'
              | 'runMacro'
              | 'signalSensors'
              | 'stopSensors'
              | 'lockPanel'
              | 'selfTest'
              | 'testPrint'
              | 'heating'
              | 'density'
              | 'cutOnLoad'
              | 'baudRate'
              | 'storePartialCut'
              | 'storeBlackMark'
              | 'storeDoubleByte'
              | 'storeBig5'
              | 'storeNarrowPaper'
              | 'realtimeStatus'
              | 'recover'
              | 'realtimePulse'
              | 'openDrawer'
              | 'clearBuffer'
            )[];
            /** @description Printable dots in a line. */
            width: number;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Profiles_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @example bar-printer */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Profiles_import: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "id": "counter-58",
         *       "model": "Counter",
         *       "capabilities": {
         *         "profiles": {
         *           "Counter": {
         *             "codePages": {
         *               "0": "CP437"
         *             },
         *             "features": {
         *               "bitImageRaster": true,
         *               "paperPartCut": true
         *             },
         *             "fonts": {
         *               "0": {
         *                 "columns": 32
         *               }
         *             },
         *             "media": {
         *               "dpi": 203,
         *               "width": {
         *                 "pixels": 384
         *               }
         *             }
         *           }
         *         }
         *       }
         *     }
         */
        'application/json': {
          /** @description The contents of an escpos-printer-db `capabilities.json`. */
          capabilities: {
            [key: string]: unknown;
          };
          id?: string;
          model: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            profile: {
              /** @description Other names that find it: variants, and the model numbers on their labels. */
              aliases?: string[];
              barcode: {
                /** @description Further `GS k` numbers of its own. */
                aliases: {
                  [key: string]:
                    | 'upca'
                    | 'upce'
                    | 'ean13'
                    | 'ean8'
                    | 'code39'
                    | 'itf'
                    | 'codabar'
                    | 'code93'
                    | 'code128'
                    | 'gs1-128'
                    | 'databar'
                    | 'databar-truncated'
                    | 'databar-limited'
                    | 'databar-expanded'
                    | 'code128-auto';
                };
                /** @description The longest CODE39 that it prints. */
                code39MaxLength: number;
                /**
                 * @description Whether CODE128 data names its code sets, or the printer picks them.
                 * @enum {string}
                 */
                code128: 'prefixed' | 'automatic';
                /** @description It replaces a wrong UPC or EAN check digit. */
                correctsCheckDigit: boolean;
                /** @description The `n` of `GS h` at power-up. */
                defaultHeight: number;
                /** @description The `n` of `GS w` at power-up. */
                defaultModule: number;
                /** @description The lowest `n` of `GS w`. */
                minModule: number;
                /** @description It takes UPC-E as 6 to 8 digits too. */
                shortUpcE: boolean;
                /** @description What `GS k` prints. */
                symbologies: (
                  | 'upca'
                  | 'upce'
                  | 'ean13'
                  | 'ean8'
                  | 'code39'
                  | 'itf'
                  | 'codabar'
                  | 'code93'
                  | 'code128'
                  | 'gs1-128'
                  | 'databar'
                  | 'databar-truncated'
                  | 'databar-limited'
                  | 'databar-expanded'
                  | 'code128-auto'
                )[];
                /** @description The wide bar of CODE39, ITF and CODABAR, for `GS w` 1 to 6. */
                wideDots: number[];
              };
              /**
               * @description The terminal of a Star's drawer connector that has a buzzer on it, and so no drawer; or null.
               * @enum {number|null}
               */
              buzzerTerminal?: 1 | 2 | null;
              /** @description The encoding of each `ESC t` number: a single-byte iconv-lite name, `katakana`, `cp772`, `cp774`, `tcvn-3-1`, `tcvn-3-2`, or null if no table is known. */
              codePages: {
                [key: string]: string | null;
              };
              /** @description Which of `pdf417`, `datamatrix` and `aztec` it prints by `GS ( k`. The rest are drawn. */
              codes2d?: ('pdf417' | 'datamatrix' | 'aztec')[];
              /** @description What may be sent to it. Status commands follow from `status`. */
              commands: (
                | 'lineFeed'
                | 'carriageReturn'
                | 'feed'
                | 'feedLines'
                | 'reverseFeed'
                | 'lineSpacing'
                | 'defaultLineSpacing'
                | 'tab'
                | 'tabStops'
                | 'position'
                | 'move'
                | 'align'
                | 'leftMargin'
                | 'printWidth'
                | 'motionUnits'
                | 'unidirectional'
                | 'feedToPeeler'
                | 'feedToLabelEnd'
                | 'feedToLabelStart'
                | 'pageMode'
                | 'standardMode'
                | 'pageArea'
                | 'pageDirection'
                | 'pagePosition'
                | 'pageMove'
                | 'printPage'
                | 'formFeed'
                | 'clearPage'
                | 'printMode'
                | 'font'
                | 'size'
                | 'bold'
                | 'doubleStrike'
                | 'underline'
                | 'invert'
                | 'upsideDown'
                | 'rotate'
                | 'smoothing'
                | 'color'
                | 'characterSpacing'
                | 'codePage'
                | 'internationalSet'
                | 'userCharacters'
                | 'defineCharacters'
                | 'cancelCharacter'
                | 'doubleByteOn'
                | 'doubleByteOff'
                | 'doubleByteSystem'
                | 'doubleByteMode'
                | 'doubleByteUnderline'
                | 'doubleByteQuadruple'
                | 'doubleByteSpacing'
                | 'doubleByteFont'
                | 'columnImage'
                | 'rasterImage'
                | 'defineImage'
                | 'printImage'
                | 'defineLogos'
                | 'printLogo'
                | 'storeGraphics'
                | 'storeLargeGraphics'
                | 'printGraphics'
                | 'printGraphicsAlias'
                | 'barcode'
                | 'barcodeHeight'
                | 'barcodeWidth'
                | 'hriPosition'
                | 'hriFont'
                | 'qrModel'
                | 'qrSize'
                | 'qrEcc'
                | 'qrStore'
                | 'qrPrint'
                | 'qrMeasure'
                | 'portableQr'
                | 'symbolStore'
                | 'symbolPrint'
                | 'symbolSetting'
                | 'initialize'
                | 'feedAndCut'
                | 'cut'
                | 'fullCut'
                | 'partialCut'
                | 'pulse'
                | 'beep'
                | 'buzzer'
                | 'transmitStatus'
                | 'automaticStatus'
                | 'transmitId'
                | 'processId'
                | 'selectDevice'
                | 'paperForPrinting'
                | 'paperForSettings'
                | 'defineMacro'
                | 'runMacro'
                | 'signalSensors'
                | 'stopSensors'
                | 'lockPanel'
                | 'selfTest'
                | 'testPrint'
                | 'heating'
                | 'density'
                | 'cutOnLoad'
                | 'baudRate'
                | 'storePartialCut'
                | 'storeBlackMark'
                | 'storeDoubleByte'
                | 'storeBig5'
                | 'storeNarrowPaper'
                | 'realtimeStatus'
                | 'recover'
                | 'realtimePulse'
                | 'openDrawer'
                | 'clearBuffer'
              )[];
              cutter: {
                /** @description Dots from the print head to the cutter or tear bar. */
                distance: number;
                /** @description The cuts of `GS V`; none on a tear bar. */
                modes: ('full' | 'partial')[];
              };
              doubleByte: {
                /** @description The cell of a double-byte character. */
                cell: {
                  height: number;
                  width: number;
                };
                /** @description What it prints, the power-up one first. */
                encodings: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
                /** @description `ESC !` and `ESC -` also size and underline double-byte characters. */
                followsPrintMode: boolean;
                /** @description Those under which `FS .` does nothing. */
                lockedOn: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
                /** @description It starts in double-byte mode, or may. */
                onAtPowerUp: boolean;
                /** @description What a regional model or a stored setting prints instead. */
                optional: ('gb2312' | 'gbk' | 'gb18030' | 'big5' | 'shift_jis' | 'euc-kr')[];
                /** @description The `n` of `FS C` for each. */
                systems: {
                  [key: string]: number;
                };
              };
              /** @description Pages that are listed but never selected for a document. */
              doubtfulCodePages: {
                [key: string]: string | null;
              };
              /** @description Those that it may print too: drawn for a document, but obeyed by the virtual printer. */
              doubtfulCodes2d?: ('pdf417' | 'datamatrix' | 'aztec')[];
              /** @description Dots per inch. */
              dpi: number;
              /** @description Dots per inch down the paper, if not `dpi`. */
              dpiDown?: number;
              drawer: {
                /** @description `ESC p` needs 0 < on time ≤ off time. */
                offCoversOn: boolean;
                /** @description The connector pins that it can pulse. */
                pins: (2 | 5)[];
              };
              /** @description Character cells in dots, from font A. */
              fonts: (
                | {
                    height: number;
                    width: number;
                  }
                | {
                    height: number;
                    width: number;
                  }
              )[];
              /** @description What printers name as their `profile`. */
              id: string;
              images: {
                /** @description The most rows that are sent in one `GS v 0`. */
                bandHeight: number;
                /** @description As on an impact printer, `ESC *` has 8-dot columns only, of dots 2 wide and 2 tall. */
                coarse?: boolean;
                /** @description The most columns in one `ESC *`. */
                columnMaxWidth: number;
                /** @description The most 8 × 8 blocks in `GS *`. */
                downloadMaxBlocks: number;
                /** @description The most rows in one `GS v 0`. */
                rasterMaxHeight: number;
                /** @description The most bytes in a row of `GS v 0`. */
                rasterMaxWidthBytes: number;
                /** @description `GS v 0` rounds its left edge down to 8 dots. */
                rasterSnapsToByte: boolean;
              };
              /**
               * @description What it is sent, if not `escpos`. A Star is sent pictures, and its `commands` are those by which a ticket is laid out.
               * @enum {string}
               */
              language?: 'escpos' | 'star-prnt' | 'star-line' | 'star-graphic';
              /** @description Dots from line to line, at power-up. */
              lineSpacing: number;
              /** @description Motion units per inch, at power-up. */
              motionUnits: {
                across: number;
                down: number;
              };
              /** @description The model, for people. */
              name: string;
              /** @description Sources, assumptions and quirks. */
              notes: string[];
              /** @description Its top speed in mm/s. It sets the pace without confirmation, and how long one may take. */
              paperSpeed?: number;
              /** @description Dots in a QR module, at power-up. */
              qrDefaultSize: number;
              /** @description Bytes that it takes in before it pushes back. */
              receiveBuffer: number;
              status: {
                /** @description The `GS a` mask that it takes; 0 if it has no automatic status. */
                asb: number;
                /** @description It has `DLE DC4 8`. */
                clearBuffer: boolean;
                /**
                 * @description How it confirms a job: `GS ( H`, `GS r 1`, Star's ETB counter, or not at all.
                 * @enum {string}
                 */
                confirmation: 'process-id' | 'paper-status' | 'etb' | 'none';
                /** @description Its drawer's switch is high while the drawer is open. Most are high while shut. */
                drawerHighWhenOpen?: boolean;
                /** @description It answers `GS r 2`. */
                drawerStatus: boolean;
                /** @description Bits of the `GS r 1` reply that mean "no paper". */
                paperStatusEndBits: number;
                /** @description Bits of the `GS r 1` reply that mean "near the end". */
                paperStatusLowBits: number;
                /** @description It answers `DLE EOT` 1 to 4. */
                realtime: boolean;
                /** @description `DLE EOT 3` shows an open cover as a mechanical error. */
                realtimeCoverError: boolean;
                /** @description It also answers `DLE EOT 5`, on the paper holder. */
                realtimeHolder: boolean;
                /** @description It answers `DLE EOT` on a serial line only. */
                realtimeSerialOnly: boolean;
                /** @description Bit 7 of `DLE EOT 1` is set until the paper is torn off. */
                realtimeTearBit: boolean;
                /** @description The `n` of the `ESC c 4` without which it prints on past the end of the paper. */
                stopAtPaperEnd: number | null;
              };
              /** @description The store of `FS q`, or null. */
              storedLogos: {
                /** @description Bytes, counting four for each logo. */
                capacity: number;
                /** @description `FS q 0` erases all logos. */
                erasable: boolean;
                /** @description `FS q` restarts it, and what was sent behind is lost. */
                restarts: boolean;
                /** @description The flash's write budget. */
                writesPerDay: number;
              } | null;
              tabs: {
                /** @description Characters between the stops at power-up; 0 if there are none. */
                defaultEvery: number;
                /** @description The highest stop. */
                lastStop: number;
                /** @description The most stops. */
                maxStops: number;
                /**
                 * @description What the stops of `ESC D` count.
                 * @enum {string}
                 */
                unit: 'character' | '8-dots';
                /**
                 * @description What `HT` does with no stop ahead.
                 * @enum {string}
                 */
                withoutStop: 'ignore' | 'line-feed';
              };
              text: {
                /**
                 * @description What `CR` does.
                 * @enum {string}
                 */
                carriageReturn: 'ignore' | 'overprint';
                /** @description The highest `n` of `ESC R`. */
                lastInternationalSet: number;
                /** @description The most quarter turns of `ESC V`. */
                maxTurns: number;
                /** @description The font that it starts in, if not 0, font A. */
                powerUpFont?: number;
                /** @description The bit of `ESC !` for each style. */
                printModeBits: {
                  [key: string]: number;
                };
                /**
                 * @description The `n` of `ESC -` for a two-dot line.
                 * @enum {number}
                 */
                thickUnderline: 2 | 3;
              };
              /** @description What only some units have: never sent, but obeyed by the virtual printer. */
              tolerated: (
                | 'lineFeed'
                | 'carriageReturn'
                | 'feed'
                | 'feedLines'
                | 'reverseFeed'
                | 'lineSpacing'
                | 'defaultLineSpacing'
                | 'tab'
                | 'tabStops'
                | 'position'
                | 'move'
                | 'align'
                | 'leftMargin'
                | 'printWidth'
                | 'motionUnits'
                | 'unidirectional'
                | 'feedToPeeler'
                | 'feedToLabelEnd'
                | 'feedToLabelStart'
                | 'pageMode'
                | 'standardMode'
                | 'pageArea'
                | 'pageDirection'
                | 'pagePosition'
                | 'pageMove'
                | 'printPage'
                | 'formFeed'
                | 'clearPage'
                | 'printMode'
                | 'font'
                | 'size'
                | 'bold'
                | 'doubleStrike'
                | 'underline'
                | 'invert'
                | 'upsideDown'
                | 'rotate'
                | 'smoothing'
                | 'color'
                | 'characterSpacing'
                | 'codePage'
                | 'internationalSet'
                | 'userCharacters'
                | 'defineCharacters'
                | 'cancelCharacter'
                | 'doubleByteOn'
                | 'doubleByteOff'
                | 'doubleByteSystem'
                | 'doubleByteMode'
                | 'doubleByteUnderline'
                | 'doubleByteQuadruple'
                | 'doubleByteSpacing'
                | 'doubleByteFont'
                | 'columnImage'
                | 'rasterImage'
                | 'defineImage'
                | 'printImage'
                | 'defineLogos'
                | 'printLogo'
                | 'storeGraphics'
                | 'storeLargeGraphics'
                | 'printGraphics'
                | 'printGraphicsAlias'
                | 'barcode'
                | 'barcodeHeight'
                | 'barcodeWidth'
                | 'hriPosition'
                | 'hriFont'
                | 'qrModel'
                | 'qrSize'
                | 'qrEcc'
                | 'qrStore'
                | 'qrPrint'
                | 'qrMeasure'
                | 'portableQr'
                | 'symbolStore'
                | 'symbolPrint'
                | 'symbolSetting'
                | 'initialize'
                | 'feedAndCut'
                | 'cut'
                | 'fullCut'
                | 'partialCut'
                | 'pulse'
                | 'beep'
                | 'buzzer'
                | 'transmitStatus'
                | 'automaticStatus'
                | 'transmitId'
                | 'processId'
                | 'selectDevice'
                | 'paperForPrinting'
                | 'paperForSettings'
                | 'defineMacro'
                | 'runMacro'
                | 'signalSensors'
                | 'stopSensors'
                | 'lockPanel'
                | 'selfTest'
                | 'testPrint'
                | 'heating'
                | 'density'
                | 'cutOnLoad'
                | 'baudRate'
                | 'storePartialCut'
                | 'storeBlackMark'
                | 'storeDoubleByte'
                | 'storeBig5'
                | 'storeNarrowPaper'
                | 'realtimeStatus'
                | 'recover'
                | 'realtimePulse'
                | 'openDrawer'
                | 'clearBuffer'
              )[];
              /** @description Printable dots in a line. */
              width: number;
            };
            warnings: {
              message: string;
            }[];
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Rollouts_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Rollout'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Rollouts_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "type": "log",
         *       "stores": [
         *         "0412"
         *       ]
         *     }
         */
        'application/json': {
          agents?: string[];
          /** @description How many stores go first: 3 for an update or a restart, otherwise 0. */
          first?: number;
          /** @description Seconds for which those must stay online before the others follow: 600. */
          pause?: number;
          stores?: string[];
          /** @description Stores that have any of these. With no agents, stores or tags, it is for every box. */
          tags?: string[];
          /** @enum {string} */
          type: 'log' | 'doctor' | 'restart' | 'update';
          /**
           * @description `closed` waits until the store is. It is the default for an update only.
           * @enum {string}
           */
          when?: 'now' | 'closed';
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Rollout'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Rollouts_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/rollouts`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Rollout'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Rollouts_cancel: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/rollouts`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Rollout'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Rollouts_commands: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
        state?: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled' | 'skipped';
        type?: 'log' | 'doctor' | 'restart' | 'update';
      };
      header?: never;
      path: {
        /** @description One of those in `GET /v1/rollouts`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Command'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Session_read: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Session'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Session_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /** @example {} */
        'application/json': {
          /** @description With `password`, in place of a key. */
          email?: string;
          /** @description Or as the bearer key. */
          key?: string;
          password?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Session'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Session_remove: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Stats_hourly: {
    parameters: {
      query?: {
        lastHours?: number;
        printer?: string;
        /** @description Ids with commas between. Only these and `stores` are counted. */
        printers?: string;
        /** @description The hours in each row. */
        step?: number;
        store?: string;
        /** @description Ids with commas between. Only these and `printers` are counted. */
        stores?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['HourlyStats'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Reports_printers: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        /** @description In place of the `Accept` header. CSV has every row, and no pages. */
        format?: 'json' | 'csv';
        limit?: number;
        /** @description By default a week before `until`. */
        since?: string;
        /** @description `worst` is by `lost`, then by `downSeconds`. The default is `id`, and `worst` for CSV. */
        sort?: 'id' | 'worst';
        store?: string;
        tag?: string;
        /** @description Not included. By default now. */
        until?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['PrinterReport'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Stats_queues: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
        printer?: string;
        store?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Queue'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Reports_stores: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        /** @description In place of the `Accept` header. CSV has every row, and no pages. */
        format?: 'json' | 'csv';
        limit?: number;
        /** @description By default a week before `until`. */
        since?: string;
        /** @description `worst` is by `lost`, then by `downSeconds`. The default is `id`, and `worst` for CSV. */
        sort?: 'id' | 'worst';
        store?: string;
        tag?: string;
        /** @description Not included. By default now. */
        until?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['StoreReport'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Stores_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
        tag?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Store'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Stores_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "id": "0420",
         *       "name": "Old Town",
         *       "timezone": "America/Denver"
         *     }
         */
        'application/json': {
          /** @description Whom to tell of trouble in the store. It is replaced as a whole. */
          contact?: {
            /** Format: email */
            email?: string;
            name?: string;
            phone?: string;
          } | null;
          currency?: string;
          /**
           * @description For items that match no station.
           * @example grill
           */
          defaultStation?: string | null;
          /** @description In its time zone. A day that is left out is closed. Null for always open. */
          hours?: {
            [key: string]: string[];
          } | null;
          id?: string;
          locale?: string;
          marks?: {
            possibleDuplicate?: string;
            reprint?: string;
            reroutedFrom?: string;
          };
          name: string;
          /** @description Items of these print at no station. */
          receiptOnlyCategories?: string[];
          tags?: string[];
          timezone?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Store'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Stores_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/stores`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Store'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Stores_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @example 0420 */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Stores_change: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/stores`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "tags": [
         *         "north"
         *       ],
         *       "contact": {
         *         "phone": "555 0100"
         *       }
         *     }
         */
        'application/json': {
          /** @description Whom to tell of trouble in the store. It is replaced as a whole. */
          contact?: {
            /** Format: email */
            email?: string;
            name?: string;
            phone?: string;
          } | null;
          currency?: string;
          /**
           * @description For items that match no station.
           * @example grill
           */
          defaultStation?: string | null;
          /** @description In its time zone. A day that is left out is closed. Null for always open. */
          hours?: {
            [key: string]: string[];
          } | null;
          locale?: string;
          marks?: {
            possibleDuplicate?: string;
            reprint?: string;
            reroutedFrom?: string;
          };
          name?: string;
          /** @description Items of these print at no station. */
          receiptOnlyCategories?: string[];
          tags?: string[];
          timezone?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Store'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Stations_list: {
    parameters: {
      query?: {
        cursor?: string;
        limit?: number;
      };
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/stores`.
         * @example 0412
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Station'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Stations_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/stores`.
         * @example 0412
         */
        id: string;
        /**
         * @description One of those in `GET /v1/stores/{id}/stations`.
         * @example grill
         */
        name: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Station'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Stations_put: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/stores`.
         * @example 0412
         */
        id: string;
        /** @example coffee */
        name: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "printer": "0412-bar",
         *       "categories": [
         *         "coffee"
         *       ]
         *     }
         */
        'application/json': {
          /** @description It gets a copy of the items of these, which other stations make. */
          alsoCategories?: string[];
          /** @description Items of these print here. */
          categories?: string[];
          /** @description A printer of the same store. */
          printer: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Station'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Stations_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/stores`.
         * @example 0412
         */
        id: string;
        /** @example coffee */
        name: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Templates_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Template'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Templates_read: {
    parameters: {
      query?: {
        version?: number;
      };
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/templates`.
         * @example kitchen
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Template'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Templates_put: {
    parameters: {
      query?: {
        /** @description Only tries it, and stores nothing. */
        dryRun?: 'true' | 'false';
      };
      header?: never;
      path: {
        /** @example collection */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "document": {
         *         "blocks": [
         *           {
         *             "type": "text",
         *             "text": "For {{ name }}",
         *             "size": 2
         *           },
         *           {
         *             "type": "cut"
         *           }
         *         ]
         *       },
         *       "sample": {
         *         "name": "Room 4"
         *       }
         *     }
         */
        'application/json': {
          description?: string;
          /** @description A document with Liquid in its text, loops and conditions. */
          document: {
            [key: string]: unknown;
          };
          /** @description Data to preview it with. */
          sample?: {
            [key: string]: unknown;
          };
          /** @description Tries this version in these stores only. */
          stores?: string[] | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['SavedTemplate'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Templates_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @example collection */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Templates_endTrial: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @example collection */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Templates_versions: {
    parameters: {
      query?: {
        cursor?: number;
        limit?: number;
      };
      header?: never;
      path: {
        /**
         * @description One of those in `GET /v1/templates`.
         * @example kitchen
         */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Template'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Users_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: {
              /** Format: date-time */
              createdAt: string;
              email: string;
              hasPassword: boolean;
              /** Format: uuid */
              id: string;
              /**
               * Format: date-time
               * @description Null if they have no link that works.
               */
              invitationExpiresAt: string | null;
              name: string | null;
              /**
               * @description A viewer reads. A manager also prints. An operator also changes things. An admin also manages users and keys, and reads the audit log.
               * @enum {string}
               */
              role: 'admin' | 'operator' | 'manager' | 'viewer';
              /**
               * Format: date-time
               * @description The last time. Null until they have accepted.
               */
              signedInAt: string | null;
              /** @description With `tags` null as well, null stands for every store. */
              stores: string[] | null;
              /** @description Also every store that has one of these, while it has it. */
              tags: string[] | null;
              /** @description The tags of the franchisee who made it. It loses any store that they lose. */
              whileTagged: string[];
            }[];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Users_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "email": "manager@example.com",
         *       "role": "manager",
         *       "stores": [
         *         "0412"
         *       ]
         *     }
         */
        'application/json': {
          email: string;
          name?: string | null;
          /**
           * @description A viewer reads. A manager also prints. An operator also changes things. An admin also manages users and keys, and reads the audit log.
           * @enum {string}
           */
          role: 'admin' | 'operator' | 'manager' | 'viewer';
          /** @description With `tags` null as well, null stands for every store. */
          stores?: string[] | null;
          /** @description Also every store that has one of these, while it has it. */
          tags?: string[] | null;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** Format: date-time */
            createdAt: string;
            email: string;
            hasPassword: boolean;
            /** Format: uuid */
            id: string;
            /**
             * Format: date-time
             * @description Null if they have no link that works.
             */
            invitationExpiresAt: string | null;
            /** @description Shown this once. It works once. */
            invitationUrl: string;
            /** @description Whether a mail server took the link. If not, pass it on yourself. */
            mailed: boolean;
            name: string | null;
            /**
             * @description A viewer reads. A manager also prints. An operator also changes things. An admin also manages users and keys, and reads the audit log.
             * @enum {string}
             */
            role: 'admin' | 'operator' | 'manager' | 'viewer';
            /**
             * Format: date-time
             * @description The last time. Null until they have accepted.
             */
            signedInAt: string | null;
            /** @description With `tags` null as well, null stands for every store. */
            stores: string[] | null;
            /** @description Also every store that has one of these, while it has it. */
            tags: string[] | null;
            /** @description Why the mail server did not take it. */
            warning?: string;
            /** @description The tags of the franchisee who made it. It loses any store that they lose. */
            whileTagged: string[];
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Users_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/users`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** Format: date-time */
            createdAt: string;
            email: string;
            hasPassword: boolean;
            /** Format: uuid */
            id: string;
            /**
             * Format: date-time
             * @description Null if they have no link that works.
             */
            invitationExpiresAt: string | null;
            name: string | null;
            /**
             * @description A viewer reads. A manager also prints. An operator also changes things. An admin also manages users and keys, and reads the audit log.
             * @enum {string}
             */
            role: 'admin' | 'operator' | 'manager' | 'viewer';
            /**
             * Format: date-time
             * @description The last time. Null until they have accepted.
             */
            signedInAt: string | null;
            /** @description With `tags` null as well, null stands for every store. */
            stores: string[] | null;
            /** @description Also every store that has one of these, while it has it. */
            tags: string[] | null;
            /** @description The tags of the franchisee who made it. It loses any store that they lose. */
            whileTagged: string[];
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Users_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/users`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Users_change: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/users`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "stores": null,
         *       "tags": [
         *         "north"
         *       ]
         *     }
         */
        'application/json': {
          name?: string | null;
          /**
           * @description A viewer reads. A manager also prints. An operator also changes things. An admin also manages users and keys, and reads the audit log.
           * @enum {string}
           */
          role?: 'admin' | 'operator' | 'manager' | 'viewer';
          /** @description With `tags` null as well, null stands for every store. */
          stores?: string[] | null;
          /** @description Also every store that has one of these, while it has it. */
          tags?: string[] | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** Format: date-time */
            createdAt: string;
            email: string;
            hasPassword: boolean;
            /** Format: uuid */
            id: string;
            /**
             * Format: date-time
             * @description Null if they have no link that works.
             */
            invitationExpiresAt: string | null;
            name: string | null;
            /**
             * @description A viewer reads. A manager also prints. An operator also changes things. An admin also manages users and keys, and reads the audit log.
             * @enum {string}
             */
            role: 'admin' | 'operator' | 'manager' | 'viewer';
            /**
             * Format: date-time
             * @description The last time. Null until they have accepted.
             */
            signedInAt: string | null;
            /** @description With `tags` null as well, null stands for every store. */
            stores: string[] | null;
            /** @description Also every store that has one of these, while it has it. */
            tags: string[] | null;
            /** @description The tags of the franchisee who made it. It loses any store that they lose. */
            whileTagged: string[];
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Users_invite: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/users`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** Format: date-time */
            createdAt: string;
            email: string;
            hasPassword: boolean;
            /** Format: uuid */
            id: string;
            /**
             * Format: date-time
             * @description Null if they have no link that works.
             */
            invitationExpiresAt: string | null;
            /** @description Shown this once. It works once. */
            invitationUrl: string;
            /** @description Whether a mail server took the link. If not, pass it on yourself. */
            mailed: boolean;
            name: string | null;
            /**
             * @description A viewer reads. A manager also prints. An operator also changes things. An admin also manages users and keys, and reads the audit log.
             * @enum {string}
             */
            role: 'admin' | 'operator' | 'manager' | 'viewer';
            /**
             * Format: date-time
             * @description The last time. Null until they have accepted.
             */
            signedInAt: string | null;
            /** @description With `tags` null as well, null stands for every store. */
            stores: string[] | null;
            /** @description Also every store that has one of these, while it has it. */
            tags: string[] | null;
            /** @description Why the mail server did not take it. */
            warning?: string;
            /** @description The tags of the franchisee who made it. It loses any store that they lose. */
            whileTagged: string[];
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Webhooks_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Webhook'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Webhooks_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "url": "https://app.invalid/tearbar",
         *       "types": [
         *         "job.failed"
         *       ]
         *     }
         */
        'application/json': {
          description?: string | null;
          enabled?: boolean;
          /** @description Empty for every store. */
          stores?: string[];
          /** @description Empty for every type. */
          types?: (
            | 'job.*'
            | 'order.*'
            | 'printer.*'
            | 'agent.*'
            | 'alert.*'
            | 'job.queued'
            | 'job.rendered'
            | 'job.delivered'
            | 'job.printing'
            | 'job.printed'
            | 'job.sent'
            | 'job.unconfirmed'
            | 'job.failed'
            | 'job.expired'
            | 'job.canceled'
            | 'order.pending'
            | 'order.printed'
            | 'order.sent'
            | 'order.unconfirmed'
            | 'order.failed'
            | 'order.canceled'
            | 'order.created'
            | 'order.changed'
            | 'order.voided'
            | 'printer.status'
            | 'agent.online'
            | 'agent.offline'
            | 'agent.damaged'
            | 'alert.fired'
            | 'alert.resolved'
          )[];
          url: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** Format: date-time */
            createdAt: string;
            description: string | null;
            enabled: boolean;
            /** @description Its last delivery has not arrived. */
            failing: boolean;
            /** Format: uuid */
            id: string;
            /** @description Shown this once. */
            secret: string;
            /** @description Empty for every store. */
            stores: string[];
            /** @description Empty for every type. */
            types: (
              | 'job.*'
              | 'order.*'
              | 'printer.*'
              | 'agent.*'
              | 'alert.*'
              | 'job.queued'
              | 'job.rendered'
              | 'job.delivered'
              | 'job.printing'
              | 'job.printed'
              | 'job.sent'
              | 'job.unconfirmed'
              | 'job.failed'
              | 'job.expired'
              | 'job.canceled'
              | 'order.pending'
              | 'order.printed'
              | 'order.sent'
              | 'order.unconfirmed'
              | 'order.failed'
              | 'order.canceled'
              | 'order.created'
              | 'order.changed'
              | 'order.voided'
              | 'printer.status'
              | 'agent.online'
              | 'agent.offline'
              | 'agent.damaged'
              | 'alert.fired'
              | 'alert.resolved'
            )[];
            url: string;
            /** @description The tags of the franchisee who made it. It loses any store that they lose. */
            whileTagged: string[];
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Webhooks_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/webhooks`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Webhook'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Webhooks_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/webhooks`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Webhooks_change: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/webhooks`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "types": [
         *         "job.failed",
         *         "job.expired"
         *       ]
         *     }
         */
        'application/json': {
          description?: string | null;
          enabled?: boolean;
          /** @description Empty for every store. */
          stores?: string[];
          /** @description Empty for every type. */
          types?: (
            | 'job.*'
            | 'order.*'
            | 'printer.*'
            | 'agent.*'
            | 'alert.*'
            | 'job.queued'
            | 'job.rendered'
            | 'job.delivered'
            | 'job.printing'
            | 'job.printed'
            | 'job.sent'
            | 'job.unconfirmed'
            | 'job.failed'
            | 'job.expired'
            | 'job.canceled'
            | 'order.pending'
            | 'order.printed'
            | 'order.sent'
            | 'order.unconfirmed'
            | 'order.failed'
            | 'order.canceled'
            | 'order.created'
            | 'order.changed'
            | 'order.voided'
            | 'printer.status'
            | 'agent.online'
            | 'agent.offline'
            | 'agent.damaged'
            | 'alert.fired'
            | 'alert.resolved'
          )[];
          url?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Webhook'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Deliveries_list: {
    parameters: {
      query?: {
        /** @description The `next` of the page before. */
        cursor?: string;
        limit?: number;
        state?: 'pending' | 'delivered' | 'failed';
      };
      header?: never;
      path: {
        /** @description One of those in `GET /v1/webhooks`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            data: components['schemas']['Delivery'][];
            next: string | null;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Deliveries_read: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/webhooks/{id}/deliveries`. */
        delivery: string;
        /** @description One of those in `GET /v1/webhooks`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Delivery'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Deliveries_replay: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/webhooks/{id}/deliveries`. */
        delivery: string;
        /** @description One of those in `GET /v1/webhooks`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Delivery'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Deliveries_replayAll: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/webhooks`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "all": true
         *     }
         */
        'application/json': {
          /** @description Also those that were delivered. */
          all?: boolean;
          /** Format: date-time */
          since?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            replayed: number;
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Webhooks_rotate: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/webhooks`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        /**
         * @example {
         *       "overlap": 3600
         *     }
         */
        'application/json': {
          /** @description Seconds for which the old secret signs as well. A day by default. */
          overlap?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** Format: date-time */
            createdAt: string;
            description: string | null;
            enabled: boolean;
            /** @description Its last delivery has not arrived. */
            failing: boolean;
            /** Format: uuid */
            id: string;
            /** @description Shown this once. */
            secret: string;
            /** @description Empty for every store. */
            stores: string[];
            /** @description Empty for every type. */
            types: (
              | 'job.*'
              | 'order.*'
              | 'printer.*'
              | 'agent.*'
              | 'alert.*'
              | 'job.queued'
              | 'job.rendered'
              | 'job.delivered'
              | 'job.printing'
              | 'job.printed'
              | 'job.sent'
              | 'job.unconfirmed'
              | 'job.failed'
              | 'job.expired'
              | 'job.canceled'
              | 'order.pending'
              | 'order.printed'
              | 'order.sent'
              | 'order.unconfirmed'
              | 'order.failed'
              | 'order.canceled'
              | 'order.created'
              | 'order.changed'
              | 'order.voided'
              | 'printer.status'
              | 'agent.online'
              | 'agent.offline'
              | 'agent.damaged'
              | 'alert.fired'
              | 'alert.resolved'
            )[];
            url: string;
            /** @description The tags of the franchisee who made it. It loses any store that they lose. */
            whileTagged: string[];
          };
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
  Deliveries_test: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        /** @description One of those in `GET /v1/webhooks`. */
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Delivery'];
        };
      };
      /** @description A problem (RFC 9457) */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['Problem'];
        };
      };
    };
  };
}

export const idempotentRoutes: string[] = [
  'PATCH /v1/orders/{id}',
  'POST /v1/broadcasts',
  'POST /v1/bulk',
  'POST /v1/jobs',
  'POST /v1/jobs/{id}/reprint',
  'POST /v1/orders',
  'POST /v1/orders/{id}/reprint',
  'POST /v1/orders/{id}/void',
  'POST /v1/printers/{id}/actions',
];
