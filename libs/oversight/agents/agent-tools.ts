import { Injectable } from '@nestjs/common';
import type { Tool } from '@modelcontextprotocol/sdk/types.js';
import { err } from 'neverthrow';
import { z } from 'zod';
import { forbidden, invalid, notFound } from '#core';
import { permissionRefusal } from '#foundation/access';
import type { AsyncResult, Caller, Permission } from '#platform';

/** All that an agent can hold, whatever its token would allow elsewhere. */
const AGENT_PERMISSIONS: readonly Permission[] = ['signed_in', 'read_published', 'read', 'prepare'];

const A_DECISION = /approv|reject|publish|activat/i;
const PEOPLE_ONLY = forbidden(
  'people_only',
  'An agent cannot approve, reject, publish or activate. Submit the work, and ask a person to review it.',
);

interface AgentTool<Shape extends z.ZodRawShape = z.ZodRawShape> {
  /** In snake case, verb first. */
  readonly name: string;
  /** Written for a model: what the tool gives, and what to do next. */
  readonly description: string;
  /** The same as on the route that does this work. */
  readonly permission: Permission;
  /** It stores something, in one `Database.write`. */
  readonly writes?: boolean;
  readonly input: Shape;
  run(caller: Caller, input: z.output<z.ZodObject<Shape>>): AsyncResult<object>;
}

function asAgent(caller: Caller): Caller {
  const { who, permissions } = caller;
  return {
    ...caller,
    who: { ...who, kind: 'agent', name: who.kind === 'person' ? `An agent (for ${who.name})` : who.name },
    permissions: new Set(AGENT_PERMISSIONS.filter((permission) => permissions.has(permission))),
  };
}

/** The tools that agents reach through MCP. Any module may add its own. */
@Injectable()
export class AgentTools {
  private readonly tools = new Map<string, { tool: AgentTool; schema: z.ZodObject; listing: Tool }>();

  add<Shape extends z.ZodRawShape>(tool: AgentTool<Shape>): void {
    const { name, description, writes = false } = tool;
    if (this.tools.has(name)) throw new Error(`Two tools are named ${name}`);
    if (!AGENT_PERMISSIONS.includes(tool.permission)) throw new Error(`No agent may be offered ${name}`);
    const schema = z.strictObject(tool.input);
    const inputSchema = z.toJSONSchema(schema, { io: 'input' }) as Tool['inputSchema'];
    const annotations = { readOnlyHint: !writes, destructiveHint: false, openWorldHint: false };
    this.tools.set(name, { tool, schema, listing: { name, description, inputSchema, annotations } });
  }

  listFor({ permissions }: Caller): Tool[] {
    const usable = [...this.tools.values()].filter(({ tool }) => permissions.has(tool.permission));
    return usable.map(({ listing }) => listing);
  }

  async call(caller: Caller, name: string, input: unknown = {}): AsyncResult<object> {
    const { tool, schema } = this.tools.get(name) ?? {};
    if (!tool || !schema) return err(A_DECISION.test(name) ? PEOPLE_ONLY : notFound('tool'));
    const agent = asAgent(caller);
    const refusal = permissionRefusal(agent, tool.permission);
    if (refusal) return err(refusal);

    const parsed = schema.safeParse(input);
    if (parsed.success) return tool.run(agent, parsed.data);
    const errors = parsed.error.issues.map(({ path, message }) => ({ field: path.join('.'), message }));
    return err(invalid('invalid_request', z.prettifyError(parsed.error), { errors }));
  }
}
