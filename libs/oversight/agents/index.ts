export { AgentTools } from './agent-tools.js';
export { AgentsModule } from './agents.module.js';
export { idArgument } from './arguments.js';
